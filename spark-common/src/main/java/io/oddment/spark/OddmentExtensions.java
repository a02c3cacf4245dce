package io.oddment.spark;

import io.oddment.spark.catalyst.binding.Refusals;
import io.oddment.spark.catalyst.binding.Registrar;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Plugin;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.TableFunction;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;

/**
 * Turns Oddment on. Spark finds this class by itself, through its service loader, and it may also
 * be named in {@code spark.sql.extensions}.
 */
public final class OddmentExtensions
    extends scala.runtime.AbstractFunction1<SparkSessionExtensions, scala.runtime.BoxedUnit>
    implements SparkSessionExtensionsProvider {
  private static final Set<SparkSessionExtensions> EXTENDED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  @Override
  public scala.runtime.BoxedUnit apply(SparkSessionExtensions extensions) {
    Optional<String> mismatch =
        SparkLine.mismatch(
            org.apache.spark.package$.MODULE$.SPARK_VERSION(),
            scala.util.Properties.versionNumberString());
    if (EXTENDED.add(extensions)) {
      mismatch.ifPresentOrElse(cause -> refuseCalls(extensions, cause), () -> extend(extensions));
    }
    if (mismatch.isPresent()) {
      throw new QueryException(mismatch.get());
    }
    return scala.runtime.BoxedUnit.UNIT;
  }

  private static void extend(SparkSessionExtensions extensions) {
    ThriftStart.warnIfFragile();
    Registrar registrar = new Registrar(extensions);
    for (Plugin plugin : Plugin.all()) {
      for (TableFunction function : plugin.tableFunctions()) {
        registrar.tableFunction(
            function.signature().help(), arguments -> Call.run(function, arguments));
      }
      plugin.extend(registrar);
    }
  }

  /** The service loader only logs a failure, and a call would then name an unknown function. */
  private static void refuseCalls(SparkSessionExtensions extensions, String cause) {
    for (Plugin plugin : Plugin.all()) {
      for (TableFunction function : plugin.tableFunctions()) {
        Refusals.register(extensions, function.signature().help(), () -> new QueryException(cause));
      }
    }
  }

  /** Fails with the cause and the remedy unless a session was started with this extension. */
  public static void requireIn(SparkSession session) {
    if (!Registrar.hasExtended(session)) {
      throw new QueryException(
          SparkLine.mismatch(session.version(), scala.util.Properties.versionNumberString())
              .orElse(
                  "Oddment's extension is not loaded. Either its jar was added after this session"
                      + " started, as by ADD JAR, or this is PySpark 3.5, which does not look for"
                      + " it. Start Spark with the jar in --jars, and with --conf"
                      + " spark.sql.extensions="
                      + OddmentExtensions.class.getName()
                      + "."));
    }
  }
}
