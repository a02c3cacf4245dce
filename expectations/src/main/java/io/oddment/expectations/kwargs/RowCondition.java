package io.oddment.expectations.kwargs;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.oddment.expectations.catalyst.ReadOnly;
import io.oddment.expectations.catalyst.SqlPatterns;
import io.oddment.expectations.value.Comparisons;
import io.oddment.expectations.value.Conditions;
import io.oddment.expectations.value.Json;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Reads {@code row_condition}, in each form that Great Expectations has saved. */
final class RowCondition {
  /**
   * Great Expectations' own language: {@code col("x").notnull()}, or a comparison with a constant.
   */
  private static final Pattern OWN =
      Pattern.compile(
          "\\s*col\\(\"(?<column>[^\"]+)\"\\)\\s*(?:(?i:\\.notnull\\(\\))|(?<operator>[=!<>]=|[<>])\\s*"
              + "(?:(?<number>[+-]?\\d+(?:\\.\\d*)?(?:[eE][+-]?\\d+)?)|(?:date\\(\\s*)?(?<quote>[\"'])(?<text>.*?)\\k<quote>\\s*\\)?))\\s*");

  /** What pandas spells differently from Spark. */
  private static final Map<String, String> PANDAS =
      Map.of(
          "&",
          " AND ",
          "|",
          " OR ",
          "~",
          " NOT ",
          "[",
          "(",
          "]",
          ")",
          ".isnull()",
          " IS NULL",
          ".isna()",
          " IS NULL",
          ".notnull()",
          " IS NOT NULL",
          ".notna()",
          " IS NOT NULL");

  /** Quoted text comes first, so that nothing inside it is replaced. */
  private static final Pattern PANDAS_TOKEN =
      Pattern.compile(
          "\"(?:[^\"\\\\]|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)*+'|`[^`]*`|[&|~\\[\\]]|\\.\\w+\\(\\)");

  private final Input table;
  private final String parser;

  private RowCondition(Input table, String parser) {
    this.table = table;
    this.parser = parser;
  }

  /** The condition is never NULL. There is none for a kwarg that is absent, null or empty. */
  static Optional<Column> of(JsonNode condition, JsonNode parser, Input table) {
    if (condition.isMissingNode()
        || condition.isNull()
        || (condition.isTextual() && condition.asText().isEmpty())) {
      return Optional.empty();
    }
    RowCondition reader = new RowCondition(table, parser.asText(""));
    Column read =
        condition.isTextual() ? reader.ofText(condition.asText()) : reader.ofObject(condition);
    Dataset<Row> filtered = table.rows().where(read);
    ReadOnly.require(filtered, table.rows());
    return Optional.of(
        coalesce(new SqlPatterns(table.rows()).guardCondition(read, filtered), lit(false)));
  }

  private Column ofText(String text) {
    Matcher own = OWN.matcher(text);
    if (!parser.startsWith("great_expectations") && !own.matches()) {
      return ofSql(text);
    } else if (!own.matches()) {
      throw new QueryException(
          "row_condition "
              + Values.show(text)
              + " cannot be read. Write it as col(\"name\") > 5 or col(\"name\").notnull(), or set"
              + " condition_parser to \"spark\".");
    }
    InputColumn column = table.resolve("row_condition", own.group("column"));
    if (own.group("operator") == null) {
      return column.column().isNotNull();
    }
    JsonNode value =
        own.group("number") == null
            ? TextNode.valueOf(own.group("text"))
            : number(own.group("number"));
    return compare(column, own.group("operator"), value);
  }

  private Column ofSql(String text) {
    return switch (parser) {
      case "pandas" ->
          expr(
              PANDAS_TOKEN
                  .matcher(text)
                  .replaceAll(
                      token ->
                          Matcher.quoteReplacement(
                              PANDAS.getOrDefault(token.group(), token.group()))));
      case "spark", "" -> expr(text);
      default ->
          throw new QueryException(
              "condition_parser must be \"great_expectations\", \"spark\" or \"pandas\", but it is "
                  + Values.show(parser)
                  + ".");
    };
  }

  private Column ofObject(JsonNode condition) {
    String operator = condition.path("operator").asText();
    return switch (condition.path("type").asText()) {
      case "and" -> Conditions.all(parts(condition));
      case "or" -> Conditions.any(parts(condition));
      case "nullity" ->
          column(condition, "column")
              .column()
              .isNull()
              .equalTo(field(condition, "is_null").asBoolean());
      case "comparison" ->
          compare(column(condition, "column"), operator, field(condition, "parameter"));
      case "column_comparison" ->
          apply(
              column(condition, "column").column(),
              operator,
              column(condition, "other_column").column());
      case "pass_through" -> ofSql(field(condition, "pass_through_filter").asText());
      default -> throw unreadable(condition);
    };
  }

  private List<Column> parts(JsonNode condition) {
    return Json.elements(field(condition, "conditions")).stream().map(this::ofObject).toList();
  }

  private InputColumn column(JsonNode condition, String name) {
    return table.resolve("row_condition", field(field(condition, name), "name").asText());
  }

  private static Column compare(InputColumn column, String operator, JsonNode value) {
    if (value.isArray() && List.of("IN", "NOT_IN").contains(operator)) {
      return Comparisons.isIn(column, Json.elements(value)).equalTo(operator.equals("IN"));
    }
    boolean quotedNumber =
        column.isNumeric() && value.isTextual() && Values.decimal(value.asText()).isPresent();
    JsonNode other = quotedNumber ? number(value.asText()) : value;
    return switch (operator) {
      case "==" -> Comparisons.equal(column.column(), column.type(), other);
      case "!=" -> not(Comparisons.equal(column.column(), column.type(), other));
      case "<", "<=" ->
          Comparisons.below(column.column(), column.type(), other, operator.equals("<"));
      case ">", ">=" ->
          Comparisons.above(column.column(), column.type(), other, operator.equals(">"));
      default -> throw unknown(operator);
    };
  }

  private static Column apply(Column left, String operator, Column right) {
    return switch (operator) {
      case "==" -> left.equalTo(right);
      case "!=" -> left.notEqual(right);
      case "<" -> left.lt(right);
      case "<=" -> left.leq(right);
      case ">" -> left.gt(right);
      case ">=" -> left.geq(right);
      default -> throw unknown(operator);
    };
  }

  private static QueryException unknown(String operator) {
    return new QueryException(
        "row_condition has the operator "
            + Values.show(operator)
            + ". Use ==, !=, <, <=, > or >=, or IN or NOT_IN with a list.");
  }

  private static JsonNode number(String text) {
    return Json.parse(new BigDecimal(text.strip()).toString());
  }

  private static JsonNode field(JsonNode condition, String name) {
    if (!condition.hasNonNull(name)) {
      throw unreadable(condition);
    }
    return condition.get(name);
  }

  private static QueryException unreadable(JsonNode condition) {
    return new QueryException(
        "row_condition has "
            + condition
            + ", which is not a condition. Use the file that Great Expectations saved.");
  }
}
