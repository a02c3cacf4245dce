package io.oddment.expectations;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.LongType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;

/** {@code min_value} and {@code max_value}, with their strictness. */
record Bounds(
    DataType type,
    Optional<JsonNode> min,
    Optional<JsonNode> max,
    boolean strictMin,
    boolean strictMax) {
  /** Takes the type of what is compared, since Spark would silently compare numbers as text. */
  static Bounds of(Kwargs kwargs, DataType type) {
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
        && bounds.min.get().asDouble() > bounds.max.get().asDouble()) {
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

  static Bounds exactly(JsonNode count) {
    return new Bounds(LongType, Optional.of(count), Optional.of(count), false, false);
  }

  Bounds requireOne() {
    if (min.isEmpty() && max.isEmpty()) {
      throw new QueryException("min_value and max_value are both missing. Give at least one.");
    }
    return this;
  }

  Column contain(Column value) {
    Column above =
        min.map(bound -> Literals.beside(type, bound))
            .map(bound -> strictMin ? value.gt(bound) : value.geq(bound))
            .orElse(lit(true));
    Column below =
        max.map(bound -> Literals.beside(type, bound))
            .map(bound -> strictMax ? value.lt(bound) : value.leq(bound))
            .orElse(lit(true));
    return above.and(below);
  }

  Outcome judge(long count) {
    return Outcome.observed(contain((double) count), LongNode.valueOf(count));
  }

  Outcome judge(double value) {
    return Outcome.observed(!Double.isNaN(value) && contain(value), value);
  }

  private boolean contain(double value) {
    return min.map(JsonNode::asDouble)
            .map(bound -> strictMin ? value > bound : value >= bound)
            .orElse(true)
        && max.map(JsonNode::asDouble)
            .map(bound -> strictMax ? value < bound : value <= bound)
            .orElse(true);
  }
}
