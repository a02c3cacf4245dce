package io.oddment.expectations;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.lit;

import java.util.List;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;

/**
 * One expectation, in the steps that let a suite share scans: aggregates for a first scan, further
 * ones that depend on those for a second, and counts of distinct values after that.
 */
interface Check {
  /** The values that were asked for, in the same order. */
  record Measured(
      List<@Nullable Object> first,
      List<@Nullable Object> second,
      Frequencies.@Nullable Counts frequencies) {
    long count(int position) {
      return (Long) requireNonNull(first.get(position));
    }
  }

  /** Aggregates, and a condition that holds for every row that matters to them. */
  record Scan(Column rows, List<Column> aggregates) {
    static final Scan NONE = new Scan(lit(false), List.of());
  }

  default List<Column> firstScan() {
    return List.of();
  }

  default Scan secondScan(List<@Nullable Object> first) {
    return Scan.NONE;
  }

  Outcome outcome(Measured measured);
}
