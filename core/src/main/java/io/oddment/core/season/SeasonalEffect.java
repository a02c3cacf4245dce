package io.oddment.core.season;

import io.oddment.core.Scores;
import io.oddment.core.stats.Ranks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What each place of a cycle adds to the level of a series. The level is the mean of the round
 * around a reading, and the effect of a place is the median of what it adds in the other rounds.
 */
public final class SeasonalEffect {
  /** The median of five rounds ignores an outage that lies across two. */
  private static final int LEVEL_ROUNDS = 5;

  /**
   * Swings below this share of the level come from arithmetic, as in the steps of a straight line.
   */
  private static final double ROUNDING_SHARE = 1e-11;

  /** An effect that grew with the level by less than this would differ little from a fixed one. */
  private static final double LEAST_GROWTH = 1.25;

  private final Rounds rounds;
  private final double[] swings;
  private final double[] sizes;
  private final double[] effects;
  private final double firstLevel;
  private double @Nullable [] latest;

  /**
   * Takes values without gross outliers.
   *
   * @param proportional whether the effect grows with the level, as a shop's weekends do
   * @param onTrial whether no reading may have a part in its own effect
   */
  SeasonalEffect(Rounds rounds, double[] values, boolean proportional, boolean onTrial) {
    int length = rounds.cycle().length();
    double[] levels = movingMean(values, length);
    this.rounds = rounds;
    this.firstLevel = levels[0];
    this.sizes = new double[rounds.count()];
    Arrays.fill(sizes, 1);
    if (proportional) {
      setSizes(levels);
    }
    this.swings = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      swings[i] = (values[i] - levels[i]) / sizeAt(i);
    }
    this.effects = rounds.inOtherRounds(swings, onTrial);
    for (int i = 0; proportional && i < values.length; i++) {
      effects[i] *= sizeAt(i);
    }
  }

  public Rounds rounds() {
    return rounds;
  }

  public Cycle cycle() {
    return rounds.cycle();
  }

  /** The effect on one of the readings that it was learned from. */
  public double effect(int reading) {
    return effects[reading];
  }

  /** The effect at a later time. */
  public double effectAt(long time) {
    if (latest == null) {
      latest = rounds.inLatestRounds(swings);
    }
    return latest[Math.floorMod(cycle().positionAt(time), latest.length)] * sizes[sizes.length - 1];
  }

  /** The share of the readings' distance from their level that is left once the effect is off. */
  double unexplained() {
    double typical = Ranks.typical(swings.length, i -> swings[i]);
    double before = 0;
    double after = 0;
    for (int i = 0; i < swings.length; i++) {
      before += Math.abs(swings[i] - typical) * sizeAt(i);
      after += Math.abs(swings[i] * sizeAt(i) - effects[i]);
    }

    double rounding = ROUNDING_SHARE * Math.abs(firstLevel) * swings.length;
    return before <= rounding ? 1 : after / before;
  }

  private double sizeAt(int reading) {
    return sizes[rounds.cells()[reading] / cycle().length()];
  }

  /**
   * Sets the size of each round to the median level of up to five rounds around it. The rounds at
   * each end keep their own level, held between the nearest median and its extrapolation.
   */
  private void setSizes(double[] levels) {
    double[] own = new double[sizes.length];
    for (int i = 0; i < levels.length; i++) {
      own[rounds.cells()[i] / cycle().length()] = levels[i];
    }
    int reach = Math.min(LEVEL_ROUNDS / 2, own.length / 2 - 1);
    int last = own.length - 1;
    for (int round = reach; round <= last - reach; round++) {
      sizes[round] = Ranks.median(own, round - reach, round + reach + 1);
    }
    for (int beyond = 1; beyond <= reach; beyond++) {
      sizes[reach - beyond] =
          continued(own[reach - beyond], sizes[reach], sizes[reach + 1], beyond);
      sizes[last - reach + beyond] =
          continued(
              own[last - reach + beyond], sizes[last - reach], sizes[last - reach - 1], beyond);
    }
  }

  private static double continued(double own, double edge, double inner, int beyond) {
    return Ranks.middle(own, edge, edge * Math.pow(edge / inner, 2 * beyond));
  }

  /** Whether there are enough rounds, all above zero and not all at one level. */
  static boolean canBeProportional(Rounds rounds, double[] values) {
    if (rounds.count() < 4) {
      return false;
    }
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (double level : movingMean(values, rounds.cycle().length())) {
      least = Math.min(least, level);
      most = Math.max(most, level);
    }
    return least > most * Scores.ROUNDING_NOISE && most > least * LEAST_GROWTH;
  }

  /** Centred where the series allows, and always over a whole window. */
  static double[] movingMean(double[] values, int width) {
    int window = Math.min(width, values.length);
    double[] means = new double[values.length];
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
      means[i] = values[0] + total / window;
    }
    return means;
  }
}
