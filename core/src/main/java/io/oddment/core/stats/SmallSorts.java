package io.oddment.core.stats;

/**
 * Sorts many short lists at once. Element r of a list is {@code ranks[r][lane]}, where the lane is
 * the number of the list. A fixed sequence of exchanges (Batcher's merge exchange) is applied to
 * all lanes together. That needs no branch, which noisy values would mispredict, and the compiler
 * turns it into vector instructions.
 */
public final class SmallSorts {
  /** The most lists to sort together, few enough for their arrays to stay in the fastest cache. */
  public static final int MOST_LANES = 256;

  private SmallSorts() {}

  /**
   * Sorts the first {@code lanes} lists, so that {@code ranks[r][lane]} rises with r. No value may
   * be NaN.
   */
  public static void sort(double[][] ranks, int lanes) {
    int top = Integer.highestOneBit(ranks.length - 1);
    for (int bit = top; bit > 0; bit /= 2) {
      exchange(ranks, lanes, bit, 0, bit);
      for (int merged = top; merged > bit; merged /= 2) {
        exchange(ranks, lanes, bit, bit, merged - bit);
      }
    }
  }

  private static void exchange(double[][] ranks, int lanes, int bit, int wanted, int distance) {
    for (int rank = 0; rank + distance < ranks.length; rank++) {
      if ((rank & bit) == wanted) {
        order(ranks[rank], ranks[rank + distance], lanes);
      }
    }
  }

  private static void order(double[] lower, double[] upper, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double first = lower[lane];
      double second = upper[lane];
      lower[lane] = Math.min(first, second);
      upper[lane] = Math.max(first, second);
    }
  }

  /** The medians of windows of an odd width, the first at {@code from} and each a stride later. */
  public static double[] medians(double[] values, int from, int width, int stride, int windows) {
    double[] medians = new double[windows];
    double[][] ranks = new double[width][Math.min(windows, MOST_LANES)];
    for (int first = 0; first < windows; first += MOST_LANES) {
      int lanes = Math.min(MOST_LANES, windows - first);
      for (int rank = 0; rank < width; rank++) {
        int start = from + first * stride + rank;
        if (stride == 1) {
          System.arraycopy(values, start, ranks[rank], 0, lanes);
        }
        for (int lane = 0; stride > 1 && lane < lanes; lane++) {
          ranks[rank][lane] = values[start + lane * stride];
        }
      }
      sort(ranks, lanes);
      System.arraycopy(ranks[width / 2], 0, medians, first, lanes);
    }
    return medians;
  }
}
