package io.oddment.expectations.scan;

import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.when;

import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;

/** An aggregate that a check asks for, and the handle by which it reads the answer. */
public final class Figure<T> {
  private final Column aggregate;
  private final Class<T> type;

  public Figure(Column aggregate, Class<T> type) {
    this.aggregate = aggregate;
    this.type = type;
  }

  public static Figure<Long> rowsWhere(Column condition) {
    return new Figure<>(count(when(condition, 1)), Long.class);
  }

  public static Figure<Double> number(Column aggregate) {
    return new Figure<>(aggregate, Double.class);
  }

  public static Figure<String> text(Column aggregate) {
    return new Figure<>(aggregate, String.class);
  }

  Column aggregate() {
    return aggregate;
  }

  @Nullable T cast(@Nullable Object answer) {
    return type.cast(answer);
  }
}
