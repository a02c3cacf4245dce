package io.oddment.expectations.suite;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.expectations.value.Json;
import io.oddment.spark.function.QueryException;
import java.util.Arrays;

/** How much the failure of an expectation matters, from the least to the most. */
public enum Severity {
  INFO,
  WARNING,
  CRITICAL;

  /** Takes the JSON in the column {@code result} of {@code validate_suite}. */
  public static Severity ofResult(String result) {
    return of(Json.parse(result).path("expectation_config"));
  }

  public static Severity of(JsonNode expectation) {
    JsonNode given = expectation.path("severity");
    return Arrays.stream(values())
        .filter(each -> each.name().equalsIgnoreCase(given.asText()))
        .findFirst()
        .orElseThrow(
            () ->
                new QueryException(
                    "severity must be \"critical\", \"warning\" or \"info\", but it is "
                        + given
                        + "."));
  }
}
