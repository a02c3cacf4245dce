package io.oddment.core.forecast;

import org.apache.commons.math3.stat.StatUtils;

/**
 * The effect of each place in a round, such as each day of the week, which is added to evenly
 * spaced values or multiplies them. A value's <i>swing</i> is its departure from the mean of the
 * round around it, and the effect of a place is the mean of its swings.
 *
 * <p>This is the classical decomposition with two changes. Recent rounds may weigh more, as in Holt
 * and Winters's method. And the effects are shrunk towards zero by the share of their variance that
 * is noise (Miller and Williams, 2003), so fitting a season that is not there changes little.
 */
final class Season {
  /**
   * The discounts to try. A discount is the weight of a round relative to the next one: 1 suits a
   * season that never changes, and the smallest mostly repeats the latest round.
   */
  private static final double[] DISCOUNTS = {1, 0.85, 0.65, 0.4, 0.15};

  /**
   * A value whose seasonal factor is below this, as on a Sunday when a shop is closed, says nothing
   * about the level. Its adjusted value is the centred mean, not the value divided by the factor.
   */
  private static final double LEAST_FACTOR = 0.05;

  private final boolean multiplies;
  private final double period;
  private final int length;
  private final int[] places;
  private final double[] adjusted;

  /** For each value, the effect of its place as estimated from the swings up to that value. */
  private final double[] known;

  private final double strength;

  /** The discounted sums of the swings at each place. */
  private final class Sums {
    final double[] totals = new double[length];
    final double[] weights = new double[length];
    final double[] squaredWeights = new double[length];
    final double discount;

    Sums(double discount) {
      this.discount = discount;
    }

    void add(int place, double swing) {
      totals[place] = discount * totals[place] + swing;
      weights[place] = discount * weights[place] + 1;
      squaredWeights[place] = discount * discount * squaredWeights[place] + 1;
    }

    double mean(int place) {
      return weights[place] > 0 ? totals[place] / weights[place] : 0;
    }

    /** The variance of {@link #mean}, as a share of the variance of one swing. */
    double doubt(int place) {
      return weights[place] > 0 ? squaredWeights[place] / (weights[place] * weights[place]) : 1;
    }
  }

  /** Takes at least two rounds of values. For a season that multiplies, none may be negative. */
  Season(double[] values, double period, boolean multiplies) {
    this.multiplies = multiplies;
    this.period = period;
    this.length = (int) Math.round(period);
    this.places = new int[values.length];
    double[] levels = centredMeans(values, length);
    double[] swings = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      places[t] = placeOf(t);
      swings[t] =
          !multiplies ? values[t] - levels[t] : levels[t] > 0 ? values[t] / levels[t] - 1 : 0;
    }

    Sums before = new Sums(bestDiscount(swings));
    double[] weights = new double[values.length];
    this.known = new double[values.length];
    double noise = 0;
    for (int t = 0; t < values.length; t++) {
      int place = places[t];
      double miss = before.weights[place] > 0 ? swings[t] - before.mean(place) : 0;
      noise += miss * miss / (1 + before.doubt(place)) / (values.length - length);
      before.add(place, swings[t]);
      known[t] = before.mean(place);
      weights[t] = before.weights[place];
    }
    this.strength = strengthOf(before, noise);

    // A past value is adjusted by the rounds on both sides of it.
    Sums after = new Sums(before.discount);
    this.adjusted = new double[values.length];
    for (int t = values.length - 1; t >= 0; t--) {
      int place = places[t];
      double effect =
          strength
              * (known[t] * weights[t] + after.discount * after.totals[place])
              / (weights[t] + after.discount * after.weights[place]);
      adjusted[t] =
          !multiplies
              ? values[t] - effect
              : 1 + effect < LEAST_FACTOR ? levels[t] : values[t] / (1 + effect);
      after.add(place, swings[t]);
    }
  }

  int length() {
    return length;
  }

  /** From 0 for noise to 1 for a season that is certain. */
  double strength() {
    return strength;
  }

  /** The values without the season. */
  double[] adjusted() {
    return adjusted;
  }

  /** Puts the season back, in place, into forecasts that follow the first {@code seen} values. */
  void restore(double[] forecasts, int seen) {
    for (int step = 0; step < forecasts.length; step++) {
      double effect = strength * lastKnown(placeOf(seen + step), seen);
      forecasts[step] =
          multiplies ? forecasts[step] * Math.max(0, 1 + effect) : forecasts[step] + effect;
    }
  }

  private double lastKnown(int place, int seen) {
    // If the period is not a whole number of steps, the place can be one step from this guess.
    int guess = seen - 1 - Math.floorMod(places[seen - 1] - place, length);
    for (int t = Math.min(seen - 1, guess + 1); t >= Math.max(0, guess - 1); t--) {
      if (places[t] == place) {
        return known[t];
      }
    }
    return guess < 0 ? 0 : known[guess];
  }

  private int placeOf(int t) {
    return period == length ? t % length : (int) (Math.round(t * (length / period)) % length);
  }

  /** The discount with which the earlier rounds predict each swing best, by least squares. */
  private double bestDiscount(double[] swings) {
    double best = 1;
    double least = Double.POSITIVE_INFINITY;
    for (double discount : DISCOUNTS) {
      Sums sums = new Sums(discount);
      double squares = 0;
      for (int t = 0; t < swings.length; t++) {
        double miss = swings[t] - sums.mean(places[t]);
        squares += miss * miss;
        sums.add(places[t], swings[t]);
      }
      if (squares < least) {
        least = squares;
        best = discount;
      }
    }
    return best;
  }

  /**
   * The share of the effects' variance that is not due to noise, as in the estimator of James and
   * Stein. {@code noise} is the variance of one swing.
   */
  private double strengthOf(Sums sums, double noise) {
    double[] effects = new double[length];
    double byChance = 0;
    for (int place = 0; place < length; place++) {
      effects[place] = sums.mean(place);
      byChance += noise * sums.doubt(place) / length;
    }
    double spread = StatUtils.populationVariance(effects);
    return spread > byChance ? 1 - byChance / spread : 0;
  }

  /**
   * The moving average of one round, centred on each value. Within half a round of either end, it
   * is extrapolated with the slope of the nearest round.
   */
  static double[] centredMeans(double[] values, int length) {
    int half = length / 2;
    int last = values.length - 1 - half;
    double[] means = new double[values.length];
    // The first value is subtracted from each term, so that a large level costs no precision.
    double total = 0;
    for (int t = 0; t < 2 * half; t++) {
      total += values[t] - values[0];
    }
    for (int t = half; t <= last; t++) {
      double first = values[t - half] - values[0];
      double next = values[t + half] - values[0];
      total += next;
      means[t] = values[0] + (length % 2 == 0 ? total - (first + next) / 2 : total) / length;
      total -= first;
    }
    int reach = Math.min(length, last - half);
    for (int i = 1; i <= half; i++) {
      means[half - i] = means[half] + i * (means[half] - means[half + reach]) / reach;
      means[last + i] = means[last] + i * (means[last] - means[last - reach]) / reach;
    }
    return means;
  }
}
