package io.oddment.core.monitor;

import io.oddment.core.stats.Ranks;
import java.io.Serializable;
import java.util.Map;
import java.util.NavigableMap;

/** The numbers of one column in one period. */
final class NumberProfile implements Serializable {
  private static final long serialVersionUID = 1;

  /** Whole numbers with at most this many values are probably codes, such as an HTTP status. */
  private static final int MOST_CODES = 12;

  /** From here on, a double cannot tell whole numbers apart. */
  private static final double EXACT_WHOLES = 0x1p53;

  private final WatchedColumn.Kind kind;
  private final ExactSum sum = new ExactSum();
  private final Histogram histogram = new Histogram();
  private final ValueCounts values;
  private long finite;
  private long notFinite;
  private long zeros;
  private long negatives;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

  NumberProfile(WatchedColumn.Kind kind) {
    this.kind = kind;
    this.values = new ValueCounts(kind == WatchedColumn.Kind.WHOLE);
  }

  void add(double value, long hash) {
    values.add(hash);
    if (!Double.isFinite(value)) {
      notFinite++;
      return;
    }
    finite++;
    min = value < min ? value : min;
    max = value > max ? value : max;
    negatives += value < 0 ? 1 : 0;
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
    values.merge(other.values);
    finite += other.finite;
    notFinite += other.notFinite;
    zeros += other.zeros;
    negatives += other.negatives;
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
  }

  /** Takes a profile with at least one value. */
  void measure(Measures out) {
    NavigableMap<Double, Long> bins = histogram.bins();
    double logarithms =
        bins.entrySet().stream()
            .mapToDouble(bin -> bin.getValue() * Math.log(Math.abs(held(bin.getKey()))))
            .sum();
    if (zeros > 0) {
      bins.put(0.0, zeros);
    }
    double mean = sum.dividedBy(finite);
    switch (kind) {
      case FLAG -> out.put(Metric.TRUE_RATE, mean);
      case LENGTH -> out.put(Metric.MEAN_LENGTH, mean);
      case LAG -> out.put(Metric.MEDIAN_LAG_HOURS, quantile(bins, 0.5));
      case WHOLE, NUMBER -> {
        double count = (double) finite + notFinite;
        out.put(Metric.MEAN, mean);
        out.put(Metric.MIN, finite == 0 ? Double.NaN : min + 0.0);
        out.put(Metric.MAX, finite == 0 ? Double.NaN : max + 0.0);
        out.put(Metric.P05, quantile(bins, 0.05));
        out.put(Metric.MEDIAN, quantile(bins, 0.5));
        out.put(Metric.P95, quantile(bins, 0.95));
        out.put(Metric.MAGNITUDE, Math.exp(logarithms / (finite - zeros)));
        out.put(Metric.ZERO_RATE, zeros / count);
        out.put(Metric.NEGATIVE_RATE, negatives / count);
        out.put(
            Metric.NOT_FINITE_RATE,
            kind == WatchedColumn.Kind.WHOLE ? Double.NaN : notFinite / count);
        values.measure(out);
        if (kind == WatchedColumn.Kind.WHOLE
            && histogram.level() == 0
            && Math.max(-min, max) < EXACT_WHOLES
            && bins.size() <= Math.min(MOST_CODES, finite / 2)) {
          bins.forEach(
              (code, rows) ->
                  out.put(Metric.CATEGORY_SHARE, Long.toString(code.longValue()), rows / count));
        }
      }
      default -> {}
    }
  }

  private double quantile(NavigableMap<Double, Long> bins, double share) {
    long seen = 0;
    for (Map.Entry<Double, Long> bin : bins.entrySet()) {
      seen += bin.getValue();
      if (seen >= share * finite) {
        return held(bin.getKey());
      }
    }
    return Double.NaN;
  }

  /** The middle of an outer bin may lie beyond every value. */
  private double held(double middle) {
    return Ranks.middle(middle, min, max) + 0.0;
  }
}
