package io.oddment.spark.function;

import static java.util.Objects.requireNonNullElse;

import io.oddment.core.OddmentException;
import io.oddment.spark.catalyst.binding.AnalysisErrors;
import java.util.List;
import org.apache.spark.SparkException;
import org.apache.spark.sql.AnalysisException;

/** Turns an exception into the one message that helps. */
public final class Failures {
  private Failures() {}

  /** Whether someone stopped the query. Spark has no exception type for it. */
  public static boolean isCancellation(Throwable failure) {
    return org.apache.commons.lang3.exception.ExceptionUtils.getThrowableList(failure).stream()
        .anyMatch(
            cause ->
                cause instanceof InterruptedException
                    || (cause instanceof SparkException
                        && String.valueOf(cause.getMessage())
                            .matches("(?s)(\\[\\w+] )?Job \\d+ cancelled.*")));
  }

  public static String describe(Throwable failure) {
    List<Throwable> chain =
        org.apache.commons.lang3.exception.ExceptionUtils.getThrowableList(failure);
    for (Throwable cause : chain) {
      if (cause instanceof OddmentException) {
        return String.valueOf(cause.getMessage());
      } else if (cause instanceof AnalysisException analysis) {
        return AnalysisErrors.describe(analysis).strip();
      } else if (cause instanceof OutOfMemoryError) {
        return "Java ran out of memory. Give it more, as in ODDMENT_JAVA_OPTS=-Xmx8g.";
      }
    }
    // Spark wraps a task's failure in a message that holds its stack trace.
    return chain.stream()
        .map(cause -> requireNonNullElse(cause.getMessage(), cause.toString()).strip())
        .filter(message -> !message.contains("\n\tat "))
        .findFirst()
        .orElseGet(() -> failure.toString().lines().findFirst().orElse(""));
  }
}
