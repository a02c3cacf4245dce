package io.oddment.core.profile;

import java.util.Arrays;

/** Numbers in ascending order, each with how often it occurs. */
final class Bins {
  private final double[] values;
  private final long[] counts;
  private final long total;

  Bins(double[] values, long[] counts) {
    this.values = values;
    this.counts = counts;
    this.total = Arrays.stream(counts).sum();
  }

  int size() {
    return values.length;
  }

  double total() {
    return (double) total;
  }

  double value(int bin) {
    return values[bin];
  }

  long count(int bin) {
    return counts[bin];
  }

  /** The least value that the given share of the numbers do not exceed; NaN if there are none. */
  double quantile(double share) {
    long seen = 0;
    for (int bin = 0; bin < values.length; bin++) {
      seen += counts[bin];
      if (seen >= share * total) {
        return values[bin];
      }
    }
    return Double.NaN;
  }

  /** The geometric mean of the absolute values, leaving out zeros; NaN if there are only zeros. */
  double magnitude() {
    double logarithms = 0;
    long counted = 0;
    for (int bin = 0; bin < values.length; bin++) {
      if (values[bin] != 0) {
        logarithms += counts[bin] * Math.log(Math.abs(values[bin]));
        counted += counts[bin];
      }
    }
    return Math.exp(logarithms / counted);
  }
}
