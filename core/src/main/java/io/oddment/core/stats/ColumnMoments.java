package io.oddment.core.stats;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * Count, range, mean and deviation of many columns. Sums carry 106 bits, so the rounded results do
 * not depend on the order of the rows, and neither does a clustering built on them. NaN is skipped.
 */
public final class ColumnMoments implements Serializable {
  private static final long serialVersionUID = 1;

  private final long[] counts;
  private final double[] minimums;
  private final double[] maximums;
  // Two doubles for each column: a sum, and the rounding error that it has lost.
  private final double[] sums;
  private final double[] squares;

  public ColumnMoments(int columns) {
    counts = new long[columns];
    minimums = new double[columns];
    maximums = new double[columns];
    sums = new double[2 * columns];
    squares = new double[2 * columns];
    Arrays.fill(minimums, Double.POSITIVE_INFINITY);
    Arrays.fill(maximums, Double.NEGATIVE_INFINITY);
  }

  public void add(double[] row, long copies) {
    for (int column = 0; column < counts.length; column++) {
      double value = row[column];
      if (Double.isNaN(value)) {
        continue;
      }
      counts[column] += copies;
      if (value < minimums[column]) {
        minimums[column] = value;
      }
      if (value > maximums[column]) {
        maximums[column] = value;
      }
      if (value != 0) {
        double square = value * value;
        double sum = value * copies;
        double sumOfSquares = square * copies;
        accumulate(sums, 2 * column, sum, Math.fma(value, (double) copies, -sum));
        accumulate(
            squares,
            2 * column,
            sumOfSquares,
            Math.fma(square, (double) copies, -sumOfSquares)
                + copies * Math.fma(value, value, -square));
      }
    }
  }

  public void merge(ColumnMoments other) {
    for (int column = 0; column < counts.length; column++) {
      counts[column] += other.counts[column];
      minimums[column] = Math.min(minimums[column], other.minimums[column]);
      maximums[column] = Math.max(maximums[column], other.maximums[column]);
      accumulate(sums, 2 * column, other.sums[2 * column], other.sums[2 * column + 1]);
      accumulate(squares, 2 * column, other.squares[2 * column], other.squares[2 * column + 1]);
    }
  }

  public long count(int column) {
    return counts[column];
  }

  /** Positive infinity when empty. */
  public double minimum(int column) {
    return minimums[column];
  }

  /** Negative infinity when empty. */
  public double maximum(int column) {
    return maximums[column];
  }

  /** NaN when empty. */
  public double mean(int column) {
    return counts[column] == 0
        ? Double.NaN
        : exact(sums, column)
            .divide(new BigDecimal(counts[column]), MathContext.DECIMAL128)
            .doubleValue();
  }

  /** {@code sqrt(sum((x - mean)^2) / n)}; 0 when empty or constant. */
  public double populationDeviation(int column) {
    if (maximums[column] <= minimums[column]) {
      return 0;
    }
    BigDecimal n = new BigDecimal(counts[column]);
    BigDecimal scaled = exact(squares, column).multiply(n).subtract(exact(sums, column).pow(2));
    return Math.sqrt(Math.max(0, scaled.divide(n.pow(2), MathContext.DECIMAL128).doubleValue()));
  }

  /** Knuth's two-sum, then a renormalisation that keeps the error term small. */
  private static void accumulate(double[] totals, int at, double value, double error) {
    double total = totals[at] + value;
    double added = total - totals[at];
    double lost = (totals[at] - (total - added)) + (value - added) + error + totals[at + 1];
    totals[at] = total + lost;
    totals[at + 1] = lost - (totals[at] - total);
  }

  private static BigDecimal exact(double[] totals, int column) {
    return new BigDecimal(totals[2 * column]).add(new BigDecimal(totals[2 * column + 1]));
  }
}
