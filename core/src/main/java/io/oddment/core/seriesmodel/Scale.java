package io.oddment.core.seriesmodel;

import io.oddment.core.Scores;
import io.oddment.core.calendar.Cycles;
import io.oddment.core.calendar.Timeline;
import io.oddment.core.stats.Ranks;
import java.util.Arrays;

/**
 * The unit in which a series is modelled: its own, or the logarithm, in which a halving is as large
 * on a quiet Sunday as on a busy Monday.
 *
 * @param offset what is added before the logarithm is taken, so that a reading of zero has a finite
 *     logarithm; NaN for the series' own unit
 */
public record Scale(double offset) {
  public static final Scale LINEAR = new Scale(Double.NaN);

  /** A series with a larger share of zeros counts rare events, and is not compared by ratios. */
  private static final double MOST_ZEROS = 0.1;

  /**
   * The offset is at least this share of a quiet reading (the 20th percentile), so a drop from such
   * a reading to zero counts as a drop to about a hundredth.
   */
  private static final double ZERO_SHARE = 0.01;

  /**
   * The offset is at least this many rounding steps. That damps the ratios of small counts, which
   * chance alone doubles and halves.
   */
  private static final double ROUNDING_STEPS = 10;

  /** Levels that differ by less than this factor cannot show how the swings depend on them. */
  private static final double LEAST_RANGE = 2;

  /**
   * Ratios are used if swings grow faster than the level to this power. The power is 0 for swings
   * of constant size, a half for counts, and 1 for swings in proportion to the level.
   */
  private static final double LEAST_POWER = 0.25;

  /**
   * An hourly series is compared by ratios only if its busy hours are at least this many times its
   * quiet ones, as a total's are. A flatter one is mostly a rate or a price, whose routine bursts
   * would look like faults as ratios.
   */
  private static final double HOURLY_RANGE = 4;

  /** Ratios suit hourly and daily totals, unless their swings are the same at every level. */
  static Scale of(Timeline timeline, double[] values) {
    if (!timeline.isCoarse()) {
      return LINEAR;
    }
    int zeros = 0;
    for (double value : values) {
      if (value < 0) {
        return LINEAR;
      }
      zeros += value == 0 ? 1 : 0;
    }
    if (zeros > MOST_ZEROS * values.length || !swingsGrow(timeline, values)) {
      return LINEAR;
    }
    double[] sample = Ranks.sample(values.length, i -> values[i]);
    double quiet = Ranks.quantileInPlace(sample, 2 * MOST_ZEROS);
    if (Cycles.day(timeline).isPresent()
        && Ranks.quantileInPlace(sample, 1 - MOST_ZEROS)
            < HOURLY_RANGE * Ranks.quantileInPlace(sample, MOST_ZEROS)) {
      return LINEAR;
    }
    double offset = Math.max(ZERO_SHARE * quiet, ROUNDING_STEPS * Resolution.of(values));
    return offset > 0 ? new Scale(offset) : LINEAR;
  }

  /**
   * Whether swings are larger where the level is high than where it is low; also true if the level
   * varies too little to tell. A swing is a reading's distance from the one {@link
   * Cycles#nearestRepeat} slots earlier. The level is the mean over that whole cycle, since {@link
   * PlaceNoise} already handles differences within it.
   */
  private static boolean swingsGrow(Timeline timeline, double[] values) {
    int lag = Cycles.nearestRepeat(timeline);
    double[] levels = new double[values.length];
    double[] swings = new double[values.length];
    int pairs = 0;
    double total = 0;
    for (int i = 0, like = 0; i < values.length; i++) {
      while (timeline.slot(like) < timeline.slot(i) - lag) {
        total -= values[like++];
      }
      if (timeline.slot(like) == timeline.slot(i) - lag) {
        levels[pairs] = Math.max(0, total) / (i - like);
        swings[pairs++] = Math.abs(values[i] - values[like]);
      }
      total += values[i];
    }
    if (pairs == 0) {
      return false;
    }
    double[] ranked = Arrays.copyOf(levels, pairs);
    double low = Ranks.select(ranked, pairs, pairs / 4);
    double high = Ranks.select(ranked, pairs, pairs - 1 - pairs / 4);
    double range =
        medianBetween(levels, levels, pairs, high, Double.MAX_VALUE)
            / medianBetween(levels, levels, pairs, 0, low);
    double growth =
        medianBetween(swings, levels, pairs, high, Double.MAX_VALUE)
            / medianBetween(swings, levels, pairs, 0, low);
    return range < LEAST_RANGE || growth > Math.pow(range, LEAST_POWER);
  }

  private static double medianBetween(
      double[] terms, double[] levels, int count, double from, double to) {
    double[] chosen = new double[count];
    int found = 0;
    for (int i = 0; i < count; i++) {
      chosen[found] = terms[i];
      found += levels[i] >= from && levels[i] <= to ? 1 : 0;
    }
    return Ranks.medianInPlace(chosen, found);
  }

  public boolean isRatio() {
    return !Double.isNaN(offset);
  }

  /**
   * Below zero the logarithm continues as a straight line. Only a value that the scale was not
   * learned from can be negative.
   */
  public double toModel(double value) {
    if (!isRatio()) {
      return value;
    }
    return value >= 0 ? Math.log(1 + value / offset) : Scores.squarable(value / offset);
  }

  public double toReading(double modelled) {
    if (!isRatio()) {
      return modelled;
    }
    return Scores.squarable(offset * (modelled >= 0 ? Math.exp(modelled) - 1 : modelled));
  }

  double[] toModel(double[] values) {
    if (!isRatio()) {
      return values;
    }
    double[] modelled = new double[values.length];
    Arrays.setAll(modelled, i -> toModel(values[i]));
    return modelled;
  }

  /** How much a reading changes for each unit of the model, near a value. */
  public double slopeAt(double value) {
    return isRatio() ? offset + value : 1;
  }
}
