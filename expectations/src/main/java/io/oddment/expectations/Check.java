package io.oddment.expectations;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;

/**
 * One expectation, in the steps that let a suite share scans: aggregates for a first scan, further
 * ones that depend on those for a second, and counts of distinct values for a third.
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

  default List<Column> firstScan() {
    return List.of();
  }

  default List<Column> secondScan(List<@Nullable Object> first) {
    return List.of();
  }

  default Optional<Frequencies.Key> frequencies() {
    return Optional.empty();
  }

  Outcome outcome(Measured measured);
}
