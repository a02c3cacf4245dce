package io.oddment.spark.function;

import io.oddment.core.OddmentException;
import java.util.Map;
import org.apache.spark.SparkThrowable;
import org.jspecify.annotations.Nullable;

/**
 * An {@link OddmentException} that Spark takes for one of its own. So it reaches the user as it is,
 * even from a task, and clients show its message without a stack trace.
 */
public class QueryException extends OddmentException implements SparkThrowable {
  private static final long serialVersionUID = 1;

  public QueryException(String message) {
    super(message);
  }

  public QueryException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Takes over a problem from code that does not know Spark. */
  public static QueryException of(OddmentException problem) {
    return new QueryException(String.valueOf(problem.getMessage()), problem);
  }

  // Spark 3.5 asks for the first of these two, and Spark 4 for the second.
  @Override
  @SuppressWarnings("deprecation")
  public String getErrorClass() {
    return getCondition();
  }

  @SuppressWarnings("MissingOverride")
  public String getCondition() {
    return "USER_RAISED_EXCEPTION";
  }

  @Override
  public Map<String, String> getMessageParameters() {
    return Map.of("errorMessage", String.valueOf(getMessage()));
  }
}
