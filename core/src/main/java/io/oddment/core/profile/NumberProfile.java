package io.oddment.core.profile;

import java.io.Serializable;

/** The numbers of one column. */
final class NumberProfile implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * A column of whole numbers with at most this many distinct values probably holds codes, such as
   * an HTTP status.
   */
  private static final int MOST_CODES = 12;

  /** From here on, a double cannot tell whole numbers apart. */
  private static final double EXACT_WHOLES = 0x1p53;

  private final WatchedColumn.Kind kind;
  private final ExactSum sum = new ExactSum();
  private final Histogram histogram = new Histogram();
  private long finite;
  private long notFinite;
  private long zeros;
  private long negatives;
  private long withDecimals;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

  NumberProfile(WatchedColumn.Kind kind) {
    this.kind = kind;
  }

  void add(double value) {
    if (!Double.isFinite(value)) {
      notFinite++;
      return;
    }
    finite++;
    min = value < min ? value : min;
    max = value > max ? value : max;
    negatives += value < 0 ? 1 : 0;
    withDecimals += value == Math.rint(value) ? 0 : 1;
    if (value == 0) {
      zeros++;
    } else {
      sum.add(value);
      histogram.add(value);
    }
  }

  void merge(NumberProfile other) {
    sum.merge(other.sum);
    histogram.merge(other.histogram);
    finite += other.finite;
    notFinite += other.notFinite;
    zeros += other.zeros;
    negatives += other.negatives;
    withDecimals += other.withDecimals;
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
  }

  Distance distanceTo(NumberProfile other) {
    if (kind != other.kind && !(kind.isNumeric() && other.kind.isNumeric())) {
      return Distance.UNKNOWN;
    }
    double low = Math.min(min, other.min);
    double high = Math.max(max, other.max);
    return Distance.ofNumbers(
        histogram.asCoarseAs(other.histogram).bins(zeros, low, high),
        other.histogram.asCoarseAs(histogram).bins(other.zeros, low, high));
  }

  /** Takes a profile with at least one value. */
  void measure(Measures out) {
    Bins bins = histogram.bins(zeros, min, max);
    double mean = sum.dividedBy(finite);
    double count = (double) finite + notFinite;
    switch (kind) {
      case FLAG -> out.put(Metric.TRUE_RATE, mean);
      case BYTES, LENGTH -> out.put(Metric.MEAN_LENGTH, mean);
      case LAG -> out.put(Metric.MEDIAN_LAG_HOURS, bins.quantile(0.5));
      case WHOLE -> {
        measureNumbers(bins, mean, out);
        measureCodes(bins, out);
      }
      case NUMBER -> {
        measureNumbers(bins, mean, out);
        out.put(Metric.NOT_FINITE_RATE, notFinite / count);
        out.put(Metric.DECIMALS_RATE, withDecimals / (count - zeros));
      }
      default -> {}
    }
  }

  private void measureNumbers(Bins bins, double mean, Measures out) {
    double count = (double) finite + notFinite;
    out.put(Metric.MEAN, mean);
    out.put(Metric.MIN, finite == 0 ? Double.NaN : min + 0.0);
    out.put(Metric.MAX, finite == 0 ? Double.NaN : max + 0.0);
    out.put(Metric.P05, bins.quantile(0.05));
    out.put(Metric.MEDIAN, bins.quantile(0.5));
    out.put(Metric.P95, bins.quantile(0.95));
    out.put(Metric.MAGNITUDE, bins.magnitude());
    out.put(Metric.ZERO_RATE, zeros / count);
    out.put(Metric.NEGATIVE_RATE, negatives / count);
  }

  private void measureCodes(Bins bins, Measures out) {
    if (histogram.isExact()
        && Math.max(-min, max) < EXACT_WHOLES
        && bins.size() <= Math.min(MOST_CODES, finite / 2)) {
      for (int bin = 0; bin < bins.size(); bin++) {
        out.put(
            Metric.CATEGORY_SHARE,
            Long.toString((long) bins.value(bin)),
            (double) bins.count(bin) / finite);
      }
    }
  }
}
