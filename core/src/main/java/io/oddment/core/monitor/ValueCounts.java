package io.oddment.core.monitor;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** How often the values of a column repeat, from their hashes. */
final class ValueCounts implements Serializable {
  private static final long serialVersionUID = 1;

  /** The fullest bucket overstates the commonest value by about one part in this many. */
  private static final int BUCKETS = 32;

  private final long[] buckets = new long[BUCKETS];
  private final @Nullable RepeatSample repeats;

  /** Takes whether the column could be a key. */
  ValueCounts(boolean discrete) {
    this.repeats = discrete ? new RepeatSample() : null;
  }

  void add(long hash) {
    buckets[(int) hash & (BUCKETS - 1)]++;
    if (repeats != null) {
      repeats.add(hash, 1);
    }
  }

  void merge(ValueCounts other) {
    Arrays.setAll(buckets, i -> buckets[i] + other.buckets[i]);
    if (repeats != null) {
      repeats.merge(requireNonNull(other.repeats));
    }
  }

  void measure(Measures out) {
    LongSummaryStatistics counts = Arrays.stream(buckets).summaryStatistics();
    out.put(Metric.TOP_SHARE, (double) counts.getMax() / counts.getSum());
    if (repeats != null) {
      out.put(Metric.DISTINCT_COUNT, repeats.distinct());
      out.put(Metric.DUPLICATE_RATE, repeats.duplicateRate());
    }
  }
}
