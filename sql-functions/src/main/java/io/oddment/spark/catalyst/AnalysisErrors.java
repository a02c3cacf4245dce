package io.oddment.spark.catalyst;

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

  private static final class InvalidCallException extends AnalysisException {
    private static final long serialVersionUID = 1;

    InvalidCallException(String message) {
      super(
          message,
          Option.empty(),
          Option.empty(),
          Option.empty(),
          Option.empty(),
          Scala.map(Map.of()),
          new QueryContext[0]);
    }
  }
}
