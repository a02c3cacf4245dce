package io.oddment.expectations.suite;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDateTime;

/**
 * Replaces each kwarg of the form <code>{"$PARAMETER": "expression"}</code> by its value.
 *
 * @param now the one time that {@code now()} has in a validation, on the session's clock
 */
public record SuiteParameters(ObjectNode values, LocalDateTime now) {
  public static final String KEY = "$PARAMETER";

  public Expectation fillIn(Expectation expectation) {
    JsonNode kwargs = expectation.kwargs().deepCopy();
    expectation
        .kwargs()
        .fieldNames()
        .forEachRemaining(
            name -> {
              if (kwargs.path(name).has(KEY)) {
                ((ObjectNode) kwargs).set(name, valueOf(kwargs.path(name)));
              }
            });
    return expectation.with(kwargs);
  }

  /** A reference may carry a value of its own, which Great Expectations prefers. */
  private JsonNode valueOf(JsonNode reference) {
    String expression = reference.path(KEY).asText().strip();
    if (reference.has(KEY + "." + expression)) {
      return reference.get(KEY + "." + expression);
    }
    return values.has(expression)
        ? values.get(expression)
        : new ParameterExpression(expression, values, now).evaluate();
  }
}
