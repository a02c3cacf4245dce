package io.oddment.core;

import org.jspecify.annotations.Nullable;

/**
 * A problem that the user can mend. The message names the cause and the remedy. PySpark shows a
 * Java exception as one of its own only if it is of a few classes, of which this is the nearest.
 */
public class OddmentException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public OddmentException(String message) {
    super(message);
  }

  public OddmentException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
