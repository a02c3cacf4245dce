package io.oddment.expectations;

import static org.apache.spark.sql.functions.lit;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.spark.function.QueryException;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;

/** {@code min_value} and {@code max_value}, with their strictness. */
record Bounds(
    Optional<JsonNode> min, Optional<JsonNode> max, boolean strictMin, boolean strictMax) {
  /** Takes the type of what is compared, since Spark would silently compare numbers as text. */
  static Bounds of(Kwargs kwargs, DataType type) {
    boolean numeric = type instanceof NumericType;
    String expected = (numeric ? "a number" : "a string") + ", to compare with " + type.sql();
    Predicate<JsonNode> fits = value -> numeric ? value.isNumber() : value.isTextual();
    Bounds bounds =
        new Bounds(
            kwargs.find("min_value", expected, fits),
            kwargs.find("max_value", expected, fits),
            kwargs.flag("strict_min", false),
            kwargs.flag("strict_max", false));
    if (numeric
        && bounds.min.isPresent()
        && bounds.max.isPresent()
        && bounds.min.get().asDouble() > bounds.max.get().asDouble()) {
      throw new QueryException(
          "min_value " + bounds.min.get() + " is above max_value " + bounds.max.get() + ".");
    }
    return bounds;
  }

  Bounds requireOne() {
    if (min.isEmpty() && max.isEmpty()) {
      throw new QueryException("min_value and max_value are both missing. Give at least one.");
    }
    return this;
  }

  Column contain(Column value) {
    Column above =
        min.map(
                bound ->
                    strictMin ? value.gt(Kwargs.toJava(bound)) : value.geq(Kwargs.toJava(bound)))
            .orElse(lit(true));
    Column below =
        max.map(
                bound ->
                    strictMax ? value.lt(Kwargs.toJava(bound)) : value.leq(Kwargs.toJava(bound)))
            .orElse(lit(true));
    return above.and(below);
  }

  boolean contain(double value) {
    return min.map(JsonNode::asDouble)
            .map(bound -> strictMin ? value > bound : value >= bound)
            .orElse(true)
        && max.map(JsonNode::asDouble)
            .map(bound -> strictMax ? value < bound : value <= bound)
            .orElse(true);
  }
}
