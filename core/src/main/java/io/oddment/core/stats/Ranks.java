package io.oddment.core.stats;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Order statistics of arrays of finite values, in linear time. */
public final class Ranks {

  /** A sample of this size has some forty values beyond its 99th percentile. */
  private static final int SAMPLE_SIZE = 4096;

  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private Ranks() {}

  /** The median of the values from {@code from} up to {@code to}, which are not reordered. */
  public static double median(double[] values, int from, int to) {
    return medianInPlace(Arrays.copyOfRange(values, from, to), to - from);
  }

  /** The median of the first {@code count} values, which it reorders. */
  public static double medianInPlace(double[] values, int count) {
    double upper = select(values, count, count / 2);
    if (count % 2 == 1) {
      return upper;
    }
    double lower = values[0];
    for (int i = 1; i < count / 2; i++) {
      lower = values[i] > lower ? values[i] : lower;
    }
    return lower / 2 + upper / 2;
  }

  /** The least value that the given share of the values do not exceed. It reorders the values. */
  public static double quantileInPlace(double[] values, double share) {
    return select(values, values.length, (int) Math.max(0, Math.ceil(share * values.length) - 1));
  }

  /**
   * The terms of a short sequence, or an evenly spread sample of a long one. The sample steps by
   * the golden ratio, so it cannot keep hitting the same phase of a periodic sequence.
   */
  public static double[] sample(int length, IntToDoubleFunction term) {
    double[] sample = new double[Math.min(length, SAMPLE_SIZE)];
    double position = 0;
    for (int i = 0; i < sample.length; i++) {
      sample[i] = term.applyAsDouble(length > SAMPLE_SIZE ? (int) (position * length) : i);
      position += position + GOLDEN_RATIO < 1 ? GOLDEN_RATIO : GOLDEN_RATIO - 1;
    }
    return sample;
  }

  /** The median of a {@link #sample}. */
  public static double typical(int length, IntToDoubleFunction term) {
    double[] sample = sample(length, term);
    return medianInPlace(sample, sample.length);
  }

  /**
   * Quickselect among the first {@code count} values. Returns the value of a rank, counted from 0,
   * and leaves it at that index with no larger value before it.
   */
  public static double select(double[] values, int count, int rank) {
    int from = 0;
    int to = count;
    while (to - from > 1) {
      int quarter = (to - from) / 4;
      double pivot =
          middle(values[from + quarter], values[from + 2 * quarter], values[to - 1 - quarter]);
      int split = moveToFront(values, from, to, pivot);
      if (split == from) {
        // The pivot is the least value. Taking all its copies at once keeps ties linear.
        split = moveToFront(values, from, to, Math.nextUp(pivot));
        if (rank < split || split == from) {
          return values[rank];
        }
      }
      if (rank < split) {
        to = split;
      } else {
        from = split;
      }
    }

    return values[rank];
  }

  /**
   * Puts the values below a bound first, and returns where they end. It swaps every value, since a
   * branch on noisy data would be mispredicted half of the time.
   */
  private static int moveToFront(double[] values, int from, int to, double bound) {
    int end = from;
    for (int i = from; i < to; i++) {
      double value = values[i];
      values[i] = values[end];
      values[end] = value;
      end += value < bound ? 1 : 0;
    }
    return end;
  }

  /** The median of three numbers. It also serves to clamp any one of them between the other two. */
  public static double middle(double a, double b, double c) {
    return Math.max(Math.min(b, c), Math.min(Math.max(b, c), a));
  }
}
