package io.oddment.spark.catalyst.binding;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * An argument of a table function, free of Catalyst.
 *
 * @param name null for a positional argument
 * @param value a {@link Table}, String, Boolean, Number, Duration, Period of months, LocalDateTime,
 *     List of these or {@link Unusable}; null for SQL's NULL
 */
public record Argument(@Nullable String name, @Nullable Object value) {
  /**
   * {@code TABLE(...)}, with the column references of its two clauses.
   *
   * @param readsOuterCte whether it depends on a WITH clause outside it, and so cannot run alone
   */
  public record Table(
      Dataset<Row> rows, boolean readsOuterCte, List<String> partitionBy, List<String> orderBy) {
    public Table(Dataset<Row> rows) {
      this(rows, false, List.of(), List.of());
    }
  }

  /** An expression that is not constant, or has a type that no argument takes. */
  public record Unusable(String sql) {}
}
