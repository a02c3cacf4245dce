package io.oddment.core.seriesmodel;

import io.oddment.core.calendar.Timeline;
import io.oddment.core.stats.Ranks;

/**
 * A series that never falls and mostly rises is a running total, and is judged by what each step
 * adds. A day that adds nothing is then one anomaly, and not the start of a lasting shortfall.
 */
public final class RunningTotal {
  private RunningTotal() {}

  public static boolean is(double[] values) {
    int rises = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] < values[i - 1]) {
        return false;
      }
      rises += values[i] > values[i - 1] ? 1 : 0;
    }
    return 2 * rises > values.length;
  }

  /** What each reading adds per step. The first reading gets the median of the next few gains. */
  public static double[] gains(Timeline timeline, double[] values) {
    double[] gains = new double[values.length];
    for (int i = 1; i < values.length; i++) {
      gains[i] = (values[i] - values[i - 1]) / timeline.stepsTo(i);
    }
    gains[0] = Ranks.median(gains, 1, Math.min(values.length, 1 + Levels.BLOCK));
    return gains;
  }
}
