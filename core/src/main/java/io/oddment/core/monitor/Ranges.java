package io.oddment.core.monitor;

import io.oddment.core.Scores;
import io.oddment.core.profile.Metric;
import io.oddment.core.stats.Ranks;
import java.util.Arrays;

/**
 * How far apart a column's least and greatest values have been, which gives its changes a scale.
 */
final class Ranges {
  /** The quantile that counts as wide. It leaves out the few widest, which may have been faults. */
  private static final double WIDE = 0.95;

  private final Memory memory;
  private final Track track;
  private long known = Long.MIN_VALUE;
  private double typical;
  private double wide;

  Ranges(Memory memory) {
    this.memory = memory;
    this.track = new Track(memory);
  }

  /** The median range of the latest periods before this one. */
  double typical(long period) {
    workOut(period);
    return typical;
  }

  /** The range of one of the widest periods before this one. It is at least the typical range. */
  double wide(long period) {
    workOut(period);
    return wide;
  }

  void learn(Occasion occasion) {
    double range =
        Scores.squarable(occasion.measures().get(Metric.MAX) - occasion.measures().get(Metric.MIN));
    if (!Double.isNaN(range)) {
      track.add(occasion.period(), range, 1);
    }
  }

  private void workOut(long period) {
    if (period != known) {
      known = period;
      typical = quantile(period, memory.level(), 0.5);
      wide = Math.max(typical, quantile(period, memory.errors(), WIDE));
      // If the range is nearly always 0, use the widest range that the column has had.
      wide = wide > 0 ? wide : quantile(period, memory.span(), 1);
      typical = typical > 0 ? typical : wide;
    }
  }

  private double quantile(long period, int latest, double share) {
    int from = Math.max(track.firstFrom(period - memory.span()), track.end() - latest);
    double[] ranges = new double[track.end() - from];
    Arrays.setAll(ranges, i -> track.value(from + i));
    return ranges.length == 0
        ? 0
        : Ranks.select(ranges, ranges.length, (int) (share * (ranges.length - 1)));
  }
}
