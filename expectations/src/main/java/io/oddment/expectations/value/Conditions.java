package io.oddment.expectations.value;

import static org.apache.spark.sql.functions.lit;

import java.util.List;
import java.util.function.BinaryOperator;
import org.apache.spark.sql.Column;

/** Joins conditions as a balanced tree, since Spark walks a long chain by recursion. */
public final class Conditions {
  private Conditions() {}

  public static Column any(List<Column> conditions) {
    return join(conditions, false, Column::or);
  }

  public static Column all(List<Column> conditions) {
    return join(conditions, true, Column::and);
  }

  private static Column join(
      List<Column> conditions, boolean ofNone, BinaryOperator<Column> operator) {
    if (conditions.size() < 2) {
      return conditions.isEmpty() ? lit(ofNone) : conditions.get(0);
    }
    int half = conditions.size() / 2;
    return operator.apply(
        join(conditions.subList(0, half), ofNone, operator),
        join(conditions.subList(half, conditions.size()), ofNone, operator));
  }
}
