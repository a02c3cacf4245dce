package io.oddment.core.stats;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Tells whether a column's values are unique, in bounded memory and whatever their order. It is
 * exact up to {@value #CAPACITY} distinct values. Beyond that it counts only a sample, the values
 * whose hash starts with enough zero bits, and so can overlook a few repeats.
 */
public final class DistinctSample implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int CAPACITY = 1024;

  /**
   * The column is unique only if the estimate of its distinct values is at least this share of all
   * its values. For a unique column, that is four standard errors below the true count.
   */
  private static final double LEAST_ESTIMATE = 0.82;

  private LongCounter sampled = new LongCounter();
  private int zeroBits;
  private long count;

  public void add(double value, long copies) {
    count += copies;
    keep(Hashes.mix(Double.doubleToLongBits(value) + 1), copies);
  }

  public void merge(DistinctSample other) {
    count += other.count;
    if (other.zeroBits > zeroBits) {
      narrowTo(other.zeroBits);
    }
    other.sampled.forEach(this::keep);
  }

  public boolean isUnique() {
    return Math.scalb((double) sampled.size(), zeroBits) >= LEAST_ESTIMATE * count
        && Arrays.stream(sampled.sortedKeys()).allMatch(hash -> sampled.get(hash) == 1);
  }

  private void keep(long hash, long times) {
    if (Long.numberOfLeadingZeros(hash) >= zeroBits) {
      sampled.add(hash, times);
      if (sampled.size() > CAPACITY) {
        narrowTo(zeroBits + 1);
      }
    }
  }

  private void narrowTo(int bits) {
    LongCounter wider = sampled;
    sampled = new LongCounter();
    zeroBits = bits;
    wider.forEach(this::keep);
  }
}
