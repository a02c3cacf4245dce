package io.oddment.expectations.kwargs;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.LongType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.value.Comparisons;
import io.oddment.expectations.value.ExactType;
import io.oddment.expectations.value.Json;
import io.oddment.expectations.value.Numbers;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;

/** {@code min_value} and {@code max_value}, with their strictness. */
public record Bounds(
    DataType type,
    Optional<JsonNode> min,
    Optional<JsonNode> max,
    boolean strictMin,
    boolean strictMax) {
  /** Takes the type of what is compared, since Spark would silently compare numbers as text. */
  public static Bounds of(Kwargs kwargs, DataType type) {
    Bounds bounds =
        new Bounds(
            type,
            read(kwargs, "min_value", type),
            read(kwargs, "max_value", type),
            kwargs.flag("strict_min", false),
            kwargs.flag("strict_max", false));
    if (type instanceof NumericType
        && bounds.min.isPresent()
        && bounds.max.isPresent()
        && Numbers.compare(bounds.min.get(), bounds.max.get()) > 0) {
      throw new QueryException(
          "min_value " + bounds.min.get() + " is above max_value " + bounds.max.get() + ".");
    }
    return bounds;
  }

  /** Great Expectations takes a number in quotes for that number. */
  private static Optional<JsonNode> read(Kwargs kwargs, String name, DataType type) {
    String purpose = ", to compare with " + type.sql();
    if (!(type instanceof NumericType)) {
      return kwargs.find(name, "a string" + purpose, JsonNode::isTextual);
    }
    return kwargs
        .find(
            name,
            "a number" + purpose,
            value -> value.isNumber() || Values.decimal(value.asText()).isPresent())
        .map(
            value ->
                value.isNumber()
                    ? value
                    : Json.parse(Values.decimal(value.asText()).orElseThrow().toString()));
  }

  public static Bounds exactly(JsonNode count) {
    return new Bounds(LongType, Optional.of(count), Optional.of(count), false, false);
  }

  /** Takes a list of two numbers, of which a null one is open. */
  public static Bounds ofRange(JsonNode range, DataType type) {
    return new Bounds(
        type,
        Optional.of(range.path(0)).filter(JsonNode::isNumber),
        Optional.of(range.path(1)).filter(JsonNode::isNumber),
        false,
        false);
  }

  public Bounds requireOne() {
    if (min.isEmpty() && max.isEmpty()) {
      throw new QueryException("min_value and max_value are both missing. Give at least one.");
    }
    return this;
  }

  public Column contain(Column value) {
    Column above =
        min.map(bound -> Comparisons.above(value, type, bound, strictMin)).orElse(lit(true));
    Column below =
        max.map(bound -> Comparisons.below(value, type, bound, strictMax)).orElse(lit(true));
    return above.and(below);
  }

  public Outcome judge(long count) {
    return judge(LongNode.valueOf(count));
  }

  public Outcome judge(double value) {
    return Outcome.observed(!Double.isNaN(value) && contain(DoubleNode.valueOf(value)), value);
  }

  public Outcome judge(JsonNode number) {
    return Outcome.observed(contain(number), number);
  }

  /** Takes a number that is not NaN. It is compared digit for digit, unless the type rounds. */
  public boolean contain(JsonNode number) {
    return min.map(bound -> isBefore(bound, number, strictMin)).orElse(true)
        && max.map(bound -> isBefore(number, bound, strictMax)).orElse(true);
  }

  private boolean isBefore(JsonNode left, JsonNode right, boolean strictly) {
    double first = left.asDouble();
    double second = right.asDouble();
    if (first != second) {
      return first < second;
    }
    int order = ExactType.of(type).isPresent() ? Numbers.compare(left, right) : 0;
    return strictly ? order < 0 : order <= 0;
  }
}
