package io.oddment.core.season;

import io.oddment.core.calendar.Cycle;
import io.oddment.core.stats.Ranks;
import org.jspecify.annotations.Nullable;

/**
 * What each place of a cycle adds to the level of a series. The level is the mean of the round
 * around a reading, and the effect of a place is the median of what it adds in the other rounds.
 */
public final class SeasonalEffect {
  /**
   * Swings below this share of the level come from arithmetic, as in the steps of a straight line.
   */
  private static final double ROUNDING_SHARE = 1e-11;

  private final Rounds rounds;
  private final double[] swings;
  private final double[] byCell;
  private double @Nullable [] latest;

  /**
   * Takes the {@link #swingsOf} of values without gross outliers.
   *
   * @param onTrial whether no reading may have a part in its own effect
   */
  SeasonalEffect(Rounds rounds, double[] swings, boolean onTrial) {
    this.rounds = rounds;
    this.swings = swings;
    this.byCell = rounds.inOtherRounds(swings, onTrial);
  }

  public Rounds rounds() {
    return rounds;
  }

  public Cycle cycle() {
    return rounds.cycle();
  }

  /** The effect on one of the readings that it was learned from. */
  public double effect(int reading) {
    return byCell[rounds.cells()[reading]];
  }

  /** The effect at a time that has no reading, as it was around one that has. */
  public double effectNear(long time, int reading) {
    return byCell[rounds.cellOf(time, reading)];
  }

  /** The effect at a later time. */
  public double effectAt(long time) {
    if (latest == null) {
      latest = rounds.inLatestRounds(swings);
    }
    return latest[Math.floorMod(cycle().positionAt(time), latest.length)];
  }

  /** The share of the readings' distance from their level that is left once the effect is off. */
  double unexplained(double level) {
    double typical = Ranks.typical(swings.length, i -> swings[i]);
    double before = 0;
    double after = 0;
    for (int i = 0; i < swings.length; i++) {
      before += Math.abs(swings[i] - typical);
      after += Math.abs(swings[i] - effect(i));
    }
    double rounding = ROUNDING_SHARE * Math.abs(level) * swings.length;
    return before <= rounding ? 1 : after / before;
  }

  /**
   * Each value less the mean of a window around it, which is centred where the series allows and
   * always whole.
   */
  static double[] swingsOf(double[] values, int width) {
    int window = Math.min(width, values.length);
    double[] swings = new double[values.length];
    // Summed from the first value, so that a large level costs no digits.
    double total = 0;
    for (int i = 0; i < window; i++) {
      total += values[i] - values[0];
    }
    for (int i = 0; i < values.length; i++) {
      int start = i - window / 2;
      if (start > 0 && start + window <= values.length) {
        total += values[start + window - 1] - values[start - 1];
      }
      swings[i] = values[i] - (values[0] + total / window);
    }
    return swings;
  }
}
