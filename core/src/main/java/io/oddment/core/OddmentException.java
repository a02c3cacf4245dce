package io.oddment.core;

import org.jspecify.annotations.Nullable;

/**
 * A problem that the user can mend. The message names the cause and the remedy.
 *
 * <p>PySpark converts only a few classes of Java exception to Python exceptions of its own. Of
 * those, {@link IllegalArgumentException} is the nearest in meaning.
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
