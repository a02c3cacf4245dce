package io.oddment.core;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;

/** Says what is wrong with stored JSON, without the Java details of how that came to light. */
public final class JsonDamage {
  private JsonDamage() {}

  /** Describes an exception thrown by Jackson, or by a constructor that Jackson called. */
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
