package io.oddment.expectations.value;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.spark.function.InputColumn;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;

/**
 * Compares a column of some type with a value in a suite. Integers and decimals are compared
 * exactly. Each condition is NULL where the column is.
 */
public final class Comparisons {
  private Comparisons() {}

  public static Column above(Column value, DataType type, JsonNode limit, boolean strictly) {
    return ExactType.of(type)
        .flatMap(exact -> Numbers.exact(limit).map(number -> exact.above(value, number, strictly)))
        .orElseGet(
            () -> {
              Column literal = Literals.beside(type, limit);
              return strictly ? value.gt(literal) : value.geq(literal);
            });
  }

  public static Column below(Column value, DataType type, JsonNode limit, boolean strictly) {
    return ExactType.of(type)
        .flatMap(exact -> Numbers.exact(limit).map(number -> exact.below(value, number, strictly)))
        .orElseGet(
            () -> {
              Column literal = Literals.beside(type, limit);
              return strictly ? value.lt(literal) : value.leq(literal);
            });
  }

  public static Column equal(Column value, DataType type, JsonNode other) {
    return Literals.toMatch(type, other).map(value::equalTo).orElseGet(() -> never(value));
  }

  /** A null member is left out: with it SQL's IN is never false, and nothing could fail. */
  public static Column isIn(InputColumn column, List<JsonNode> members) {
    Object[] literals =
        members.stream()
            .filter(member -> !member.isNull())
            .map(member -> Literals.toMatch(column.type(), member))
            .flatMap(Optional::stream)
            .toArray();
    return literals.length == 0 && !members.isEmpty()
        ? never(column.column())
        : column.column().isin(literals);
  }

  private static Column never(Column value) {
    return when(value.isNotNull(), lit(false));
  }
}
