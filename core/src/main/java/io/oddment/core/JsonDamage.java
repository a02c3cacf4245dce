package io.oddment.core;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;

/** Says what is wrong with stored JSON, without the Java details of how that came to light. */
public final class JsonDamage {
  private JsonDamage() {}

  /** Takes a failure of Jackson, or of a constructor that it called. */
  public static String describe(Exception failure) {
    Throwable cause = requireNonNullElse(failure.getCause(), failure);
    if (cause instanceof NullPointerException) {
      return "a field that needs a value is null";
    }
    return cause instanceof JsonProcessingException json
        ? json.getOriginalMessage()
        : String.valueOf(cause.getMessage());
  }
}
