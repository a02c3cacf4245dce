package io.oddment.expectations.result;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.expectations.value.Json;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The verdict of one expectation, and the {@code result} object that goes with it. */
public record Outcome(boolean success, ObjectNode result) {
  public static Outcome of(boolean success) {
    return new Outcome(success, Json.object());
  }

  public static Outcome observed(boolean success, double value) {
    return observed(success, Json.number(value));
  }

  public static Outcome observed(boolean success, JsonNode value) {
    return new Outcome(success, Json.object().set("observed_value", value));
  }

  /**
   * The outcome of an expectation about each row.
   *
   * @param considered the rows that shares are of; empty if NULLs count like any value
   */
  public static Outcome ofRows(long rows, OptionalLong considered, long unexpected, double mostly) {
    long base = considered.orElse(rows);
    ObjectNode result =
        Json.object()
            .put("element_count", rows)
            .put("unexpected_count", unexpected)
            .put("unexpected_percent", percent(unexpected, base));
    if (considered.isPresent()) {
      result
          .put("missing_count", rows - base)
          .put("missing_percent", percent(rows - base, rows))
          .put("unexpected_percent_total", percent(unexpected, rows))
          .put("unexpected_percent_nonmissing", percent(unexpected, base));
    }
    return new Outcome(base == 0 || (double) (base - unexpected) / base >= mostly, result);
  }

  /** Adds an entry to the result's {@code details}. */
  public Outcome detail(String name, Object value) {
    ObjectNode details =
        result.has("details") ? (ObjectNode) result.get("details") : result.putObject("details");
    details.set(name, Json.MAPPER.valueToTree(value));
    return this;
  }

  public Outcome listing(ResultFormat format, List<JsonNode> examples) {
    format.list(result, examples);
    return this;
  }

  private static @Nullable Double percent(long part, long whole) {
    return whole == 0 ? null : (double) part / whole * 100;
  }
}
