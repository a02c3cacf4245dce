package io.oddment.core.cause;

import java.util.Arrays;

/** Measures how much a segment varied from period to period of the baseline. */
final class PastPeriods {
  /**
   * The measured variance is multiplied by this. An estimate from four periods is too low by this
   * factor or more in four cases of ten.
   */
  private static final double CAUTION = 1.5;

  private final Events events;
  private final double[] weights;

  /** By period, the factor by which all leaves moved together. */
  private final double[] levels;

  private PastPeriods(Events events, double[] weights) {
    this.events = events;
    this.weights = weights;
    this.levels = new double[events.leaves.past.size()];
    Arrays.fill(levels, 1);
  }

  static PastPeriods plain(Events events) {
    double[] weights = new double[events.size()];
    Arrays.fill(weights, 1);
    return new PastPeriods(events, weights);
  }

  /** Takes out what moved all leaves together, which is no segment's doing. */
  static PastPeriods relativeToTheWhole(Events events, double[] weights) {
    PastPeriods past = new PastPeriods(events, weights);
    Arrays.setAll(past.levels, past::levelOf);
    return past;
  }

  private double levelOf(int period) {
    Leaves.Period own = events.leaves.past.get(period);
    double actual = Events.HALF_AN_EVENT;
    double expected = Events.HALF_AN_EVENT;
    for (int leaf = 0; leaf < weights.length; leaf++) {
      actual += weights[leaf] * Math.abs(events.in(own, leaf));
      expected +=
          weights[leaf] * exposure(own, leaf) * Math.abs(events.in(events.leaves.before, leaf));
    }
    return actual / expected;
  }

  /** How many times its expected variance the sum of some leaves had; 0 with only one period. */
  double dispersion(int[] members) {
    double squares = 0;
    double variances = 0;
    for (int period = 0; period < levels.length; period++) {
      Leaves.Period own = events.leaves.past.get(period);
      double residual = 0;
      for (int leaf : members) {
        double exposure = exposure(own, leaf);
        double before = events.in(events.leaves.before, leaf);
        residual += weights[leaf] * (events.in(own, leaf) / levels[period] - exposure * before);
        variances += weights[leaf] * Math.abs(before) * exposure * (1 - exposure);
      }
      squares += residual * residual;
    }
    return variances > 0 ? CAUTION * squares / variances : 0;
  }

  /** The share of a leaf's baseline that is expected in a period. */
  private double exposure(Leaves.Period period, int leaf) {
    double per = events.leaves.before.per()[leaf];
    return per > 0 ? period.per()[leaf] / per : 1.0 / levels.length;
  }
}
