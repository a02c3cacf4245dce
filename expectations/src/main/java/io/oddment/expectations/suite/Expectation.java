package io.oddment.expectations.suite;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.expectations.value.Json;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One entry of a suite.
 *
 * @param type its name in Great Expectations 1.x
 * @param labels what only describes it, such as its id and severity
 */
public record Expectation(String type, JsonNode kwargs, ObjectNode labels) implements Serializable {
  private static final List<String> LABELS =
      List.of("id", "meta", "notes", "description", "severity");
  private static final Map<String, String> RENAMED =
      Map.of(
          "expect_column_pair_values_A_to_be_greater_than_B",
              "expect_column_pair_values_a_to_be_greater_than_b",
          "expect_multicolumn_values_to_be_unique",
              "expect_select_column_values_to_be_unique_within_record");

  /** Great Expectations takes a label among the kwargs too. */
  public static Expectation of(JsonNode saved) {

    String type = saved.path(saved.has("expectation_type") ? "expectation_type" : "type").asText();
    JsonNode kwargs = saved.hasNonNull("kwargs") ? saved.get("kwargs").deepCopy() : Json.object();
    ObjectNode labels = Json.object().put("severity", "critical");
    for (JsonNode source : List.of(saved, kwargs)) {
      LABELS.stream()
          .filter(source::hasNonNull)
          .forEach(name -> labels.set(name, source.get(name)));
    }
    if (kwargs instanceof ObjectNode object) {
      object.remove(LABELS);
    }
    return new Expectation(RENAMED.getOrDefault(type, type), kwargs, labels);
  }

  public Expectation with(JsonNode otherKwargs) {
    return new Expectation(type, otherKwargs, labels);
  }

  /** The columns whose values it judges. */
  public List<String> columns() {
    if (type.startsWith("expect_table_")) {
      return List.of();
    }
    return Stream.concat(
            Stream.of("column", "column_A", "column_B").map(kwargs::path),
            Json.elements(kwargs.path("column_list")).stream())
        .filter(JsonNode::isTextual)
        .map(JsonNode::asText)
        .toList();
  }

  /** As Great Expectations 1.x saves it. */
  public ObjectNode toJson() {
    ObjectNode json = Json.object().put("type", type);
    json.set("kwargs", kwargs.isObject() ? kwargs : Json.object());
    return json.setAll(labels);
  }
}
