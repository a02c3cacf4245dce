package io.oddment.core.monitor;

import io.oddment.core.Scores;
import io.oddment.core.stats.Ranks;

/**
 * The least departure of a metric that counts, however steady it has been: more than chance gives
 * among so few rows, and enough to matter.
 *
 * @param values how many the column has in this period
 * @param spread the widest that the middle nine tenths of its values have routinely been
 * @param range likewise for all of its values
 * @param rangeNow that of this period's values
 * @param deviations how many make a departure more than chance
 */
record Floors(double values, double spread, double range, double rangeNow, double deviations) {
  /**
   * The least change of a rate that matters, beyond chance: 5 percentage points. It is mostly 1
   * point if the rate has always been 0 or 1, or is now 0.
   */
  private static final double POINTS = 0.05;

  static final double POINTS_FROM_NOTHING = 0.01;

  /** A tenth of a size matters. */
  private static final double TENTH = 0.1;

  /** A change of unit at least doubles or halves a size. */
  private static final double DOUBLING = Math.log(2);

  /** This many extreme rows are a matter for a detector of rows, not a fault of the load. */
  private static final double FEW_ROWS = 3;

  /** The middle nine tenths of Gaussian values, in deviations. */
  private static final double SPREAD_DEVIATIONS = 3.3;

  /** On the scale that the metric is judged on. */
  double of(Metric metric, Track.Outlook outlook, double value) {
    double expected = outlook.expected();
    double chance = deviations * spread / SPREAD_DEVIATIONS / Math.sqrt(values);
    return switch (metric.scale) {
      case COUNT -> TENTH + atMostAsSeen(deviations / Math.sqrt(Math.exp(expected)), outlook);
      case RATE, SHARE -> ofRate(metric, outlook, value);
      case LENGTH -> Math.abs(expected) * (TENTH + 1 / Math.sqrt(values));
      case LEVEL ->
          metric == Metric.MEAN
              ? TENTH * Math.max(range, Math.abs(expected)) + chance + FEW_ROWS * rangeNow / values
              : 1 + TENTH * Math.abs(expected);
      case QUANTILE ->
          Math.max(
                  spread == 0 ? range : Math.min(range, spread / TENTH), TENTH * Math.abs(expected))
              + rangeNow * Math.pow(TENTH, 0.05 * values / FEW_ROWS);
      // The heavier the tail has been, the farther its next extreme may lie.
      case EXTREME ->
          Math.max(
              range * Ranks.middle(Scores.ratio(range, spread), 10, 100),
              TENTH * Math.abs(expected));
      case SIZE, VARIETY -> DOUBLING + deviations / Math.sqrt(values);
      case SCHEMA -> 0;
    };
  }

  /** Chance is bounded as in Bernstein's inequality, which also holds for rates near 0 and 1. */
  private double ofRate(Metric metric, Track.Outlook outlook, double value) {
    double rate = Ranks.middle(outlook.expected(), 0, 1);
    double trials =
        metric == Metric.DUPLICATE_RATE ? Math.min(values, RepeatSample.CAPACITY / 2.0) : values;
    double third = deviations * deviations / (3 * trials);
    double chance =
        Math.sqrt(deviations * deviations * rate * (1 - rate) / trials + third * third) + third;
    if (rate > 0 && rate < 1) {
      chance = atMostAsSeen(chance, outlook);
    }
    boolean starts = (rate == 0 || rate == 1) && outlook.above() + outlook.below() == 0;
    // Free text always has some rare pattern that comes or goes.
    boolean isFree = metric == Metric.PATTERN_SHARE || metric == Metric.CASE_SHARE;
    return chance + ((starts || value == 0) && !isFree ? POINTS_FROM_NOTHING : POINTS);
  }

  /**
   * Chance is worked out for rows that come at random. A table with one row for each shop varies
   * less than that, so a deviation is taken to be no larger than the largest routine error.
   */
  private double atMostAsSeen(double chance, Track.Outlook outlook) {
    return Math.min(chance, deviations * outlook.reach());
  }
}
