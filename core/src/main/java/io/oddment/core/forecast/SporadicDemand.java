package io.oddment.core.forecast;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * The method of Teunter, Syntetos and Babai (2011) for a series that is mostly zero. A demand is a
 * value above zero. The method smooths the chance of a demand and the size of a demand separately,
 * and forecasts their product. Such a series is far from Gaussian, so the bounds are quantiles of
 * its latest values.
 */
record SporadicDemand(double expected, double lower, double upper) {
  /** The smoothing weight. It is at the low end of the usual range, since one value says little. */
  private static final double ALPHA = 0.05;

  /**
   * The bounds come from this many of the latest values, which leaves five beyond each 95% bound.
   */
  private static final int LATEST = 200;

  static SporadicDemand of(double[] values, double confidence) {
    double[] latest =
        Arrays.copyOfRange(values, Math.max(0, values.length - LATEST), values.length);
    Arrays.sort(latest);
    int outside = (int) ((1 - confidence) / 2 * latest.length);
    double rate = rateOf(values, ALPHA);
    return new SporadicDemand(
        rate, Math.min(rate, latest[outside]), Math.max(rate, latest[latest.length - 1 - outside]));
  }

  /** The smoothed chance times the smoothed size. Each starts from its mean over all the values. */
  static double rateOf(double[] values, double alpha) {
    DoubleSummaryStatistics demands =
        Arrays.stream(values).filter(value -> value != 0).summaryStatistics();
    double size = demands.getAverage();
    double chance = (double) demands.getCount() / values.length;
    for (double value : values) {
      chance += alpha * ((value == 0 ? 0 : 1) - chance);
      size += value == 0 ? 0 : alpha * (value - size);
    }
    return chance * size;
  }

  /**
   * Whether the values are never negative, and zero so often that there are over 1.32 steps for
   * each demand (Syntetos, Boylan and Croston, 2005). Zeros in only one or two stretches are taken
   * for a late start or an outage, unless there are fewer demands than stretches.
   */
  static boolean suits(double[] values) {
    int demands = 0;
    int stretches = 0;
    for (int t = 0; t < values.length; t++) {
      if (values[t] < 0) {
        return false;
      }
      demands += values[t] > 0 ? 1 : 0;
      stretches += values[t] == 0 && (t == 0 || values[t - 1] > 0) ? 1 : 0;
    }
    return (stretches > 2 || demands < stretches) && values.length > 1.32 * demands;
  }
}
