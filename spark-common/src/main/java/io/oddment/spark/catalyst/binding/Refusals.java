package io.oddment.spark.catalyst.binding;

import java.util.function.Supplier;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import scala.Tuple3;

/**
 * Functions that only fail. They use little of Spark, and so work on a line that the jar is not
 * for.
 */
public final class Refusals {
  private Refusals() {}

  @SuppressWarnings({"unchecked", "rawtypes"}) // The arguments are another type in each Scala.
  public static void register(
      SparkSessionExtensions extensions, Help help, Supplier<RuntimeException> error) {
    scala.Function1<Object, Object> fail =
        arguments -> {
          throw error.get();
        };
    extensions.injectTableFunction(
        new Tuple3(new FunctionIdentifier(help.name()), help.toInfo(), fail));
  }
}
