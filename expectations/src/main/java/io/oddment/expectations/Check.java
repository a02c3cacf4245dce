package io.oddment.expectations;

import static org.apache.spark.sql.functions.lit;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.Column;

/**
 * One expectation, in the steps that let a suite share scans: figures for a first scan, further
 * ones that depend on those for a second, and counts of distinct values after that.
 */
interface Check {
  /**
   * What is left to do after the first scan.
   *
   * @param rows holds for every row that matters to the figures
   */
  record Rest(Column rows, List<Figure<?>> figures, Function<Measured, Outcome> outcome) {
    /** For a check that needs no second scan. */
    static Rest of(Function<Measured, Outcome> outcome) {
      return new Rest(lit(false), List.of(), outcome);
    }
  }

  /** A check that reads no row, or runs a query of its own. */
  static Check apart(Supplier<Outcome> outcome) {
    return first -> Rest.of(unused -> outcome.get());
  }

  default List<Figure<?>> firstScan() {
    return List.of();
  }

  Rest after(Measured first);
}
