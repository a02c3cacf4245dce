package io.oddment.expectations.result;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.apache.spark.sql.functions.struct;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.expectations.value.Json;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;

/** How much a result tells, as {@code result_format} asks. */
public record ResultFormat(
    Level level,
    int partialCount,
    boolean withValues,
    List<InputColumn> indexColumns,
    List<InputColumn> rowColumns) {
  /** Great Expectations cuts its complete list here too. Counts are always exact. */
  public static final int MOST_LISTED = 200;

  /** From the least that a result tells to the most. */
  public enum Level {
    BOOLEAN_ONLY,
    BASIC,
    SUMMARY,
    COMPLETE
  }

  public static ResultFormat of(JsonNode json, Input table) {
    String name =
        json.isTextual() ? json.asText() : json.path("result_format").asText(Level.SUMMARY.name());
    Level level =
        Arrays.stream(Level.values())
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new QueryException(
                        "result_format must be one of "
                            + List.of(Level.values())
                            + ", but it is "
                            + json
                            + "."));
    List<InputColumn> index =
        Json.elements(json.path("unexpected_index_column_names")).stream()
            .map(column -> table.resolve("unexpected_index_column_names", column.asText()))
            .toList();
    return new ResultFormat(
        level,
        Math.max(0, Math.min(10_000, json.path("partial_unexpected_count").asInt(20))),
        !json.path("exclude_unexpected_values").asBoolean(),
        index,
        json.path("include_unexpected_rows").asBoolean() ? table.columns() : List.of());
  }

  /** How many unexpected rows to fetch. */
  public int examples() {
    return switch (level) {
      case BOOLEAN_ONLY -> 0;
      case BASIC -> partialCount;
      case SUMMARY, COMPLETE -> Math.max(partialCount, MOST_LISTED);
    };
  }

  /**
   * What is kept of an unexpected row: its value, further fields, and the columns that were asked
   * for. Its index ends with the columns that were judged.
   */
  public Column example(Column value, List<Column> more, List<InputColumn> judged) {
    List<Column> fields = new ArrayList<>(List.of(value.as("value")));
    fields.addAll(more);
    if (!indexColumns.isEmpty()) {
      List<String> names = InputColumn.names(indexColumns);
      Stream<InputColumn> others = judged.stream().filter(column -> !names.contains(column.name()));
      fields.add(structOf(Stream.concat(indexColumns.stream(), others).toList()).as("index"));
    }
    if (!rowColumns.isEmpty()) {
      fields.add(structOf(rowColumns).as("row"));
    }
    return Json.of(fields);
  }

  /** Whether an example is more than a value. */
  public boolean identifiesRows() {
    return !indexColumns.isEmpty() || !rowColumns.isEmpty();
  }

  private static Column structOf(List<InputColumn> columns) {
    return struct(
        columns.stream().map(column -> column.column().as(column.name())).toArray(Column[]::new));
  }

  /** Adds the lists of unexpected values to a result. */
  public void list(ObjectNode result, List<JsonNode> examples) {
    List<JsonNode> first = examples.stream().limit(partialCount).toList();
    boolean summary = level != Level.BASIC;
    if (withValues) {
      result.putArray("partial_unexpected_list").addAll(field(first, "value"));
    }
    if (withValues && summary && partialCount > 0) {
      ArrayNode counts = result.putArray("partial_unexpected_counts");
      field(examples, "value").stream()
          .collect(groupingBy(value -> value, LinkedHashMap::new, counting()))
          .entrySet()
          .stream()
          .sorted(Map.Entry.<JsonNode, Long>comparingByValue().reversed())
          .limit(partialCount)
          .forEach(
              each -> counts.addObject().put("count", each.getValue()).set("value", each.getKey()));
    }
    if (withValues && level == Level.COMPLETE) {
      result.putArray("unexpected_list").addAll(field(examples, "value"));
    }
    if (!indexColumns.isEmpty() && summary) {
      result.set(
          "unexpected_index_column_names",
          Json.MAPPER.valueToTree(InputColumn.names(indexColumns)));
      result.putArray("partial_unexpected_index_list").addAll(field(first, "index"));
    }
    if (!indexColumns.isEmpty() && level == Level.COMPLETE) {
      result.putArray("unexpected_index_list").addAll(field(examples, "index"));
    }
    if (!rowColumns.isEmpty()) {
      result.putArray("unexpected_rows").addAll(field(first, "row"));
    }
  }

  private static List<JsonNode> field(List<JsonNode> examples, String name) {
    return examples.stream().map(example -> example.get(name)).filter(Objects::nonNull).toList();
  }
}
