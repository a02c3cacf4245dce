package io.oddment.spark.catalyst.binding;

import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.util.Map;
import org.apache.spark.QueryContext;
import org.apache.spark.sql.AnalysisException;
import scala.Option;

/** Raises {@link AnalysisException}, which Java sees as checked, with a message of our own. */
public final class AnalysisErrors {
  private AnalysisErrors() {}

  /** Always throws; the return type lets callers write {@code throw}. */
  public static RuntimeException raise(String message) {
    throw Scala.<RuntimeException>rethrow(new InvalidCallException(message));
  }

  /** Ours name the function, which says more than a position would. */
  public static String describe(AnalysisException error) {
    return error.errorClass().equals(Shim.errorClass())
        ? error.message()
        : error.getSimpleMessage();
  }

  private static final class InvalidCallException extends AnalysisException {
    private static final long serialVersionUID = 1;

    InvalidCallException(String message) {
      super(
          message,
          Option.empty(),
          Option.empty(),
          Option.empty(),
          Shim.errorClass(),
          Scala.map(Map.of("errorMessage", message)),
          new QueryContext[0]);
    }
  }
}
