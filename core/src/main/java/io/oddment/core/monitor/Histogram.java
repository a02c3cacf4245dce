package io.oddment.core.monitor;

import java.util.NavigableMap;
import java.util.TreeMap;

/** Counts numbers exactly while few differ, and beyond that by their leading bits. */
final class Histogram extends BoundedCounts {
  private static final long serialVersionUID = 1;

  /** Values that span a factor of ten then fall in bins some 3% wide. */
  private static final int BINS = 127;

  /**
   * The low bits of a double that each level drops. Levels in between are left out, since they
   * would seldom merge enough bins.
   */
  private static final int[] DROPPED = {0, 36, 40, 43, 45, 46, 47, 48, 49, 50, 51, 52, 54, 56, 58};

  Histogram() {
    super(BINS);
  }

  @Override
  long at(long key, int level) {
    return key & (-1L << DROPPED[level]);
  }

  /** Takes a finite number other than zero. */
  void add(double value) {
    add(
        Double.doubleToRawLongBits(
            Math.abs(value) < Double.MIN_NORMAL ? Math.copySign(Double.MIN_NORMAL, value) : value),
        1);
  }

  /** The middle of each bin, with its count. */
  NavigableMap<Double, Long> bins() {
    NavigableMap<Double, Long> bins = new TreeMap<>();
    long half = (1L << DROPPED[level()]) >>> 1;
    counts().forEach((key, count) -> bins.put(Double.longBitsToDouble(key | half), count));
    return bins;
  }
}
