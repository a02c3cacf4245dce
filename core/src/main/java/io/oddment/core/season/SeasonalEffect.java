package io.oddment.core.season;

import io.oddment.core.calendar.Cycle;
import io.oddment.core.stats.Ranks;
import org.jspecify.annotations.Nullable;

/**
 * What each place of a cycle adds to the level of a series. The level is the mean of the round
 * around a reading, and the effect of a place is the median of what it adds in the other rounds.
 */
public final class SeasonalEffect {
  /** Swings below this share of the level are floating-point error, as a straight line's are. */
  private static final double ROUNDING_SHARE = 1e-11;

  private final Rounds rounds;
  private final double[] swings;
  private final double[] byCell;
  private @Nullable ByPlace later;

  /**
   * Takes the {@link #swingsOf} of values without gross outliers.
   *
   * @param onTrial true while a cycle is being tested. Each reading is then always left out of its
   *     own effect, so that the effect is a real prediction of it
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

  /** The effect at any time's place, in the round that {@code reading} is in. */
  public double effectNear(long time, int reading) {
    return byCell[rounds.cellOf(time, reading)];
  }

  /** The effect at a later time. */
  public double effectAt(long time) {
    return later().at(time);
  }

  /** The effects at all later times, which are those of the latest rounds. */
  public ByPlace later() {
    if (later == null) {
      later = new ByPlace(cycle(), rounds.inLatestRounds(swings));
    }
    return later;
  }

  /** The share of the readings' distance from their level that subtracting the effect leaves. */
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
   * The swings: each value minus the mean of a window around it. Near the ends of the series the
   * window keeps its width, and so is not centred.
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
