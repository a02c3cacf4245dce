package io.oddment.core.stats;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Tells whether a column's values are unique, in bounded memory and whatever their order. It counts
 * the values whose hash starts with enough zero bits, so it is exact up to {@value #CAPACITY}
 * distinct values and beyond that overlooks a few repeats.
 */
public final class DistinctSample implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int CAPACITY = 1024;

  /** Four standard errors below the true count of distinct values. */
  private static final double LEAST_ESTIMATE = 0.82;

  private LongCounter sampled = new LongCounter();
  private int zeroBits;
  private long count;

  public void add(double value) {
    count++;
    keep(Hashes.mix(Double.doubleToLongBits(value) + 1), 1);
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
