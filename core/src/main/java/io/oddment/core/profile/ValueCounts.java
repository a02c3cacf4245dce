package io.oddment.core.profile;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** How often the values of a column repeat, from their hashes. */
final class ValueCounts implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Values are counted in this many buckets by their hash. The share of the fullest bucket stands
   * for that of the commonest value, and overstates it by up to about 1 / BUCKETS.
   */
  private static final int BUCKETS = 32;

  /**
   * The fewest values for which a column counts as a key. Fewer are often all distinct by chance.
   */
  private static final int FEWEST_KEYS = 4;

  private final long[] buckets = new long[BUCKETS];
  private final @Nullable Repeats repeats;

  /** Takes null for a column that cannot be a key. */
  ValueCounts(@Nullable Repeats repeats) {
    this.repeats = repeats;
  }

  void add(long hash) {
    buckets[(int) hash & (BUCKETS - 1)]++;
    if (repeats != null) {
      repeats.add(hash);
    }
  }

  void merge(ValueCounts other) {
    Arrays.setAll(buckets, i -> buckets[i] + other.buckets[i]);
    if (repeats != null) {
      repeats.merge(requireNonNull(other.repeats));
    }
  }

  /**
   * The distance between the shares of the buckets. It understates the true distance if there are
   * many distinct values, since those share buckets.
   */
  Distance distanceTo(ValueCounts other) {
    return Distance.ofClasses(
        Arrays.stream(buckets).asDoubleStream().toArray(),
        Arrays.stream(other.buckets).asDoubleStream().toArray());
  }

  long bytes() {
    return repeats == null ? 0 : repeats.bytes();
  }

  void measure(Measures out) {
    LongSummaryStatistics counts = Arrays.stream(buckets).summaryStatistics();
    out.put(Metric.TOP_SHARE, (double) counts.getMax() / counts.getSum());
    if (repeats != null) {
      out.put(Metric.DISTINCT_COUNT, repeats.distinct());
      out.put(Metric.DUPLICATE_RATE, repeats.duplicateRate());
      if (repeats.duplicateRate() == 0 && repeats.distinct() >= FEWEST_KEYS) {
        out.putHash(Metric.KEY_FINGERPRINT, repeats.fingerprint());
      }
    }
  }
}
