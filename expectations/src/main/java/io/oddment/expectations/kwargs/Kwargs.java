package io.oddment.expectations.kwargs;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.expectations.result.ResultFormat;
import io.oddment.expectations.suite.Expectation;
import io.oddment.expectations.value.Conditions;
import io.oddment.expectations.value.Json;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** The kwargs of one expectation. It tracks which were read, so that none is silently ignored. */
public final class Kwargs {
  /** These change nothing about the verdict. */
  private static final Set<String> WITHOUT_EFFECT =
      Set.of(
          "batch_id",
          "catch_exceptions",
          "include_config",
          "output_strftime_format",
          "allow_cross_type_comparisons",
          "profiler_config",
          "library_metadata",
          "result_format");

  private final JsonNode json;

  private final Input table;
  private final StructType schema;
  private final Optional<Column> scope;
  private final boolean textIsTime;
  private final Set<String> read = new HashSet<>(WITHOUT_EFFECT);

  public Kwargs(Expectation expectation, Input table, StructType schema) {
    this.json = expectation.kwargs();
    if (!json.isObject()) {
      throw new QueryException("kwargs must be an object, but it is " + json + ".");
    }

    this.table = table;
    this.schema = schema;
    read.addAll(List.of("row_condition", "condition_parser", "parse_strings_as_datetimes"));
    this.scope = RowCondition.of(json.path("row_condition"), json.path("condition_parser"), table);
    this.textIsTime = json.path("parse_strings_as_datetimes").asBoolean();
    // In 0.x, true asked a profiler to estimate the other kwargs.
    if (!json.path("auto").asBoolean()) {
      read.add("auto");
    }
  }

  /** All the table's columns, of which {@link #table} may have only some. */
  public StructType schema() {
    return schema;
  }

  /** True for the rows that {@code row_condition} selects, and false for the others. */
  public Column scope() {
    return scope.orElse(lit(true));
  }

  public Dataset<Row> rowsInScope() {
    return scope.map(table.rows()::where).orElse(table.rows());
  }

  public boolean has(String name) {
    return json.hasNonNull(name);
  }

  /** Whether the kwarg is there and null. */
  public boolean isNull(String name) {
    return json.path(name).isNull();
  }

  public Input table() {
    return table;
  }

  /** Nothing for a kwarg that is absent or null. */
  public Optional<JsonNode> find(String name) {
    read.add(name);
    return Optional.ofNullable(json.get(name)).filter(found -> !found.isNull());
  }

  public Optional<JsonNode> find(String name, String expected, Predicate<JsonNode> fits) {
    Optional<JsonNode> value = find(name);
    if (value.isPresent() && !fits.test(value.get())) {
      throw new QueryException(name + " must be " + expected + ", but it is " + value.get() + ".");
    }
    return value;
  }

  public JsonNode get(String name, String expected, Predicate<JsonNode> fits) {
    return find(name, expected, fits)
        .orElseThrow(
            () ->
                new QueryException(
                    "The kwarg " + name + " is required. It must be " + expected + "."));
  }

  public String text(String name) {
    return get(name, "a string", JsonNode::isTextual).asText();
  }

  /** As in Python, null is false. */
  public boolean flag(String name, boolean ifAbsent) {
    return find(name, "true or false", JsonNode::isBoolean)
        .map(JsonNode::asBoolean)
        .orElse(ifAbsent && !isNull(name));
  }

  public JsonNode number(String name) {
    return get(name, "a number", JsonNode::isNumber);
  }

  public double share(String name, double fallback) {
    return find(
            name,
            "a number from 0 to 1",
            value -> value.isNumber() && value.asDouble() >= 0 && value.asDouble() <= 1)
        .map(JsonNode::asDouble)
        .orElse(fallback);
  }

  /** The first choice is the default. */
  public String choice(String name, String... choices) {
    return find(
            name, "one of " + List.of(choices), value -> List.of(choices).contains(value.asText()))
        .map(JsonNode::asText)
        .orElse(choices[0]);
  }

  /** A list of numbers, strings, booleans or nulls. */
  public List<JsonNode> list(String name) {
    return Json.elements(
        get(
            name,
            "a list of plain values",
            list ->
                list.isArray() && Json.elements(list).stream().allMatch(JsonNode::isValueNode)));
  }

  public List<String> texts(String name) {
    return Json.elements(
            get(
                name,
                "a list of strings",
                list ->
                    list.isArray() && Json.elements(list).stream().allMatch(JsonNode::isTextual)))
        .stream()
        .map(JsonNode::asText)
        .toList();
  }

  /** The column is NULL outside the {@link #scope}, so that aggregates skip those rows. */
  public InputColumn column(String name) {
    return scoped(table.resolve(name, text(name)));
  }

  public List<InputColumn> columnList() {
    List<InputColumn> columns =
        texts("column_list").stream()
            .map(name -> scoped(table.resolve("column_list", name)))
            .toList();
    if (columns.isEmpty()) {
      throw new QueryException("column_list is empty. Name the columns to judge together.");
    }
    return columns;
  }

  private InputColumn scoped(InputColumn whole) {
    InputColumn column = scope.map(rows -> whole.with(when(rows, whole.column()))).orElse(whole);
    return textIsTime && column.isText()
        ? new InputColumn(
            column.path(), column.column().cast(TimestampType), TimestampType, column.metadata())
        : column;
  }

  /**
   * The rows in scope that {@code ignore_row_if} leaves. Pairs and lists have words of their own.
   */
  public Column considered(List<InputColumn> columns) {
    List<Column> present = columns.stream().map(column -> column.column().isNotNull()).toList();
    return switch (choice(
        "ignore_row_if",
        "all_values_are_missing",
        "any_value_is_missing",
        "never",
        "both_values_are_missing",
        "either_value_is_missing",
        "neither")) {
      case "all_values_are_missing", "both_values_are_missing" -> Conditions.any(present);
      case "any_value_is_missing", "either_value_is_missing" -> Conditions.all(present);
      default -> scope();
    };
  }

  public InputColumn numericColumn() {
    InputColumn column = column("column");
    if (!column.isNumeric()) {
      throw new QueryException(
          "The column "
              + Values.show(column.name())
              + " must be numeric, but it is "
              + column.type().sql()
              + ".");
    }
    return column;
  }

  public double mostly() {
    return share("mostly", 1);
  }

  public ResultFormat format() {
    return ResultFormat.of(json.path("result_format"), table);
  }

  /** The names that have a value and have not been read. */
  public List<String> unread() {
    List<String> names = new ArrayList<>();
    json.fieldNames().forEachRemaining(names::add);
    return names.stream().filter(name -> !read.contains(name) && !json.get(name).isNull()).toList();
  }
}
