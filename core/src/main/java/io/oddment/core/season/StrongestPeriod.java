package io.oddment.core.season;

import io.oddment.core.stats.Ranks;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds periods that no calendar names, as peaks of the autocorrelation. A long series is looked at
 * through block sums of several sizes, so the cost does not grow with its length.
 */
final class StrongestPeriod {
  private static final int POINTS = 512;

  /**
   * Each pass uses blocks up to this many times longer, so that the ranges of periods tried
   * overlap.
   */
  private static final int ZOOM = 16;

  /** A weaker peak explains under a tenth of the variance. */
  private static final double LEAST_CORRELATION = 0.3;

  /**
   * A smaller fraction of a step is dropped from a period, since over the rounds that are compared
   * it adds up to less than one step.
   */
  private static final double LEAST_FRACTION = 0.1;

  private StrongestPeriod() {}

  /** The candidate periods, in readings, from the pass with the shortest blocks to the longest. */
  static List<Double> candidates(double[] values, int leastRounds) {
    List<Double> periods = new ArrayList<>();
    int whole = (values.length + POINTS - 1) / POINTS;
    for (long size = 1; size < (long) ZOOM * whole; size *= ZOOM) {
      int block = (int) Math.min(size, whole);
      int peak = peakOf(blockSums(values, block), leastRounds);
      if (peak > 0) {
        int period = refine(values, peak * block, block);
        double fraction = block == 1 && whole > 1 ? fractionAt(values, period) : 0;
        periods.add(Math.abs(fraction) < LEAST_FRACTION ? period : period + fraction);
      }
    }
    return periods;
  }

  /**
   * The fraction of a step to add to a whole period. It takes the mismatch to be V-shaped around
   * the true period, and finds the tip of the V from three points.
   */
  private static double fractionAt(double[] values, int period) {
    double shorter = mismatch(values, period - 1);
    double longer = mismatch(values, period + 1);
    double rise = Math.max(shorter, longer) - mismatch(values, period);
    return rise > 0 ? Ranks.middle((shorter - longer) / (2 * rise), -0.5, 0.5) : 0;
  }

  /** The sums of up to {@link #POINTS} blocks, of which the last ends with the latest reading. */
  private static double[] blockSums(double[] values, int block) {
    double[] sums = new double[Math.min(POINTS, values.length / block)];
    int next = values.length - sums.length * block;
    for (int i = 0; i < sums.length; i++) {
      for (int end = next + block; next < end; next++) {
        sums[i] += values[next];
      }
    }
    return sums;
  }

  /**
   * The lag with the highest correlation after that has first turned negative; 0 if none exceeds
   * {@link #LEAST_CORRELATION}.
   */
  private static int peakOf(double[] points, int leastRounds) {
    int longest = points.length / leastRounds;
    double[] swings = SeasonalEffect.swingsOf(points, Math.max(1, longest));
    double highest = LEAST_CORRELATION * product(swings, 0);
    int peak = 0;
    boolean dipped = false;
    for (int lag = 1; lag <= longest; lag++) {
      double correlation = product(swings, lag);
      dipped |= correlation < 0;
      if (dipped && correlation > highest) {
        highest = correlation;
        peak = lag;
      }
    }
    return peak;
  }

  private static double product(double[] swings, int lag) {
    double total = 0;
    for (int i = lag; i < swings.length; i++) {
      total += swings[i] * swings[i - lag];
    }
    return total;
  }

  /** Halves the uncertainty of a period until it is one reading. */
  private static int refine(double[] values, int rough, int uncertainty) {
    int period = rough;
    for (int stride = uncertainty / 2; stride > 0; stride /= 2) {
      double least = mismatch(values, period);
      for (int other : new int[] {period - stride, period + stride}) {
        double mismatch = mismatch(values, other);
        if (mismatch < least) {
          least = mismatch;
          period = other;
        }
      }
    }
    return period;
  }

  /**
   * The total distance between readings and those one period earlier. It is summed over the same
   * readings in the later half for every period, so that periods can be compared.
   */
  private static double mismatch(double[] values, int period) {
    double total = 0;
    int stride = values.length / (4 * POINTS) + 1;
    for (int i = Math.max(period, values.length / 2); i < values.length; i += stride) {
      total += Math.abs(values[i] - values[i - period]);
    }
    return total;
  }
}
