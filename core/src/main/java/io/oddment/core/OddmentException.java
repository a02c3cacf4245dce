package io.oddment.core;

import org.jspecify.annotations.Nullable;

/** A problem that the user can mend. The message names the cause and the remedy. */
public class OddmentException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public OddmentException(String message) {
    super(message);
  }

  public OddmentException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
