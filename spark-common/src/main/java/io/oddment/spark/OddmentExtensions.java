package io.oddment.spark;

import io.oddment.spark.catalyst.binding.Registrar;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Plugin;
import io.oddment.spark.function.TableFunction;
import org.apache.spark.sql.SparkSessionExtensions;

/** Turns Oddment on: name this class in {@code spark.sql.extensions}. */
public final class OddmentExtensions
    extends scala.runtime.AbstractFunction1<SparkSessionExtensions, scala.runtime.BoxedUnit> {
  @Override
  public scala.runtime.BoxedUnit apply(SparkSessionExtensions extensions) {
    SparkLine.check(org.apache.spark.package$.MODULE$.SPARK_VERSION());
    ThriftStart.warnIfFragile();
    Registrar registrar = new Registrar(extensions);
    for (Plugin plugin : Plugin.all()) {
      for (TableFunction function : plugin.tableFunctions()) {
        registrar.tableFunction(
            function.signature().help(), arguments -> Call.run(function, arguments));
      }
      plugin.extend(registrar);
    }
    return scala.runtime.BoxedUnit.UNIT;
  }
}
