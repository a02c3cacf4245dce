package io.oddment.core.cause;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Each leaf's sums as numbers of events, whose size {@link Units} gives. Given a leaf's total over
 * both sides, the number that falls in the input is binomial. If nothing has changed, the odds are
 * known: 1 to the number of the baseline's periods, or for a ratio the input's denominator to the
 * baseline's. A change multiplies the odds by a factor.
 *
 * <p>This is the conditional test of two Poisson rates (Przyborowski and Wilenski, 1940). It allows
 * for the baseline's own noise, and needs no special case for a leaf that is new or gone.
 */
final class Events {
  /** Jeffreys's prior for a Poisson rate. It keeps estimates away from 0 and infinity. */
  static final double HALF_AN_EVENT = 0.5;

  /** A baseline with fewer events than this does not show how they are spread over the leaves. */
  private static final double LEAST_FOR_A_SHAPE = 5;

  /**
   * An even spread is computed and has no noise of its own, so it is treated as a baseline of this
   * many periods. Such a baseline adds only a tenth to the variance.
   */
  private static final double PERIODS_OF_EVEN_SPREAD = 10;

  final Leaves leaves;
  final double[] now;
  final double[] total;
  private final double[] odds;

  /**
   * True if the baseline has next to nothing. The input's events are then compared with an even
   * spread over its rows, to find where they gather.
   */
  final boolean isFromNothing;

  private final boolean isRatio;
  private final double[] units;

  /** Takes leaves whose values are not all 0, and whose denominators are above 0 on both sides. */
  Events(Leaves leaves, boolean isRatio) {
    this.leaves = leaves;
    this.isRatio = isRatio;
    double[] sizes = new double[leaves.size()];
    Arrays.setAll(
        sizes, leaf -> Math.abs(leaves.now.value()[leaf]) + Math.abs(leaves.before.value()[leaf]));
    this.units = Units.of(leaves, isRatio, sizes);
    this.now = new double[sizes.length];
    this.total = new double[sizes.length];
    this.odds = new double[sizes.length];
    double eventsNow = eventsIn(leaves.now);
    double eventsBefore = eventsIn(leaves.before);
    this.isFromNothing = eventsBefore < LEAST_FOR_A_SHAPE && eventsNow > eventsBefore;
    if (isFromNothing) {
      compareWithEvenSpread();
    } else {
      compareWithBaseline();
    }
  }

  private double eventsIn(Leaves.Period period) {
    return Arrays.stream(leaves.all()).mapToDouble(leaf -> Math.abs(in(period, leaf))).sum();
  }

  private void compareWithBaseline() {
    // If the baseline's total is negative, as with costs booked that way, flip every sign.
    double sign = StatUtils.sum(leaves.before.value()) < 0 ? -1 : 1;
    double usualRate = StatUtils.sum(leaves.before.value()) / StatUtils.sum(leaves.before.per());
    for (int leaf = 0; leaf < now.length; leaf++) {
      double actual = in(leaves.now, leaf);
      double before = in(leaves.before, leaf);
      odds[leaf] = 1.0 / leaves.periods();
      if (isRatio) {
        // Half an event at the usual rate gives a new or tiny leaf something to be compared with.
        double prior = usualRate == 0 ? 0 : HALF_AN_EVENT * units[leaf] / Math.abs(usualRate);
        before += prior * usualRate / units[leaf];
        odds[leaf] = leaves.now.per()[leaf] / (leaves.before.per()[leaf] + prior);
      }
      if (odds[leaf] > 0 && Double.isFinite(odds[leaf])) {
        set(leaf, sign * actual, sign * before);
      } else {
        // Without a denominator the leaf has no ratio, and so no events.
        odds[leaf] = 1;
      }
    }
  }

  private void set(int leaf, double actual, double before) {
    // Events cannot be negative, so a negative sum counts for the other side. The difference
    // between the sides stays the same.
    now[leaf] = Math.max(0, actual) + Math.max(0, -before) * odds[leaf];
    total[leaf] = now[leaf] + Math.max(0, before) + Math.max(0, -actual) / odds[leaf];
  }

  private void compareWithEvenSpread() {
    double[] weights = isRatio ? leaves.now.per() : leaves.now.rows();
    double mean = Arrays.stream(leaves.now.value()).map(Math::abs).sum() / StatUtils.sum(weights);
    for (int leaf = 0; leaf < now.length; leaf++) {
      odds[leaf] = 1 / PERIODS_OF_EVEN_SPREAD;
      now[leaf] = Math.abs(leaves.now.value()[leaf]) / units[leaf];
      total[leaf] = now[leaf] + PERIODS_OF_EVEN_SPREAD * weights[leaf] * mean / units[leaf];
    }
  }

  int size() {
    return now.length;
  }

  /** The events that a leaf would have in the input if nothing had changed, given its total. */
  double usualSize(int leaf) {
    return total[leaf] * chance(leaf, 1);
  }

  /** The chance that an event of a leaf falls in the input. */
  double chance(int leaf, double factor) {
    return factor * odds[leaf] / (1 + factor * odds[leaf]);
  }

  /**
   * How badly a factor fits a leaf. If the misfit is only chance, this is distributed as the square
   * of a standard normal.
   */
  double deviance(int leaf, double factor) {
    return deviance(now[leaf], total[leaf] * chance(leaf, factor), total[leaf]);
  }

  /** The binomial deviance: twice the log of the likelihood ratio. */
  static double deviance(double observed, double expected, double total) {
    return Math.max(0, 2 * (term(observed, expected) + term(total - observed, total - expected)));
  }

  private static double term(double observed, double expected) {
    return observed > 0 && expected > 0 ? observed * Math.log(observed / expected) : 0;
  }

  /** The common factor of some leaves, by the estimator of Mantel and Haenszel (1959). */
  double factor(int[] members, double[] weights) {
    double actual = 0;
    double expected = 0;
    for (int leaf : members) {
      actual += weights[leaf] * now[leaf] / (1 + odds[leaf]);
      expected += weights[leaf] * (total[leaf] - now[leaf]) * odds[leaf] / (1 + odds[leaf]);
    }
    // The prior is small enough to leave the estimate alone, unless a side has nothing.
    double prior = Math.min(HALF_AN_EVENT, 1e-3 * (actual + expected));
    return prior > 0 ? Math.max(actual, prior) / Math.max(expected, prior) : 1;
  }

  /**
   * How far the unweighted total of some leaves is from a factor times the baseline's, as a squared
   * z. Those totals are the figures that people will see and check.
   */
  double plainDeviance(int[] members, double factor) {
    double actual = Leaves.sum(leaves.now.value(), members);
    double before = Leaves.sum(leaves.before.value(), members);
    double exposure =
        isRatio
            ? Leaves.sum(leaves.now.per(), members) / Leaves.sum(leaves.before.per(), members)
            : 1.0 / leaves.periods();
    double variance = 0;
    for (int leaf : members) {
      variance +=
          units[leaf]
              * (Math.abs(leaves.now.value()[leaf]) + Math.abs(leaves.before.value()[leaf]));
    }
    return Math.pow(actual - factor * exposure * before, 2) / (factor * exposure * variance);
  }

  /** A leaf's sum in a period, in events. */
  double in(Leaves.Period period, int leaf) {
    return period.value()[leaf] / units[leaf];
  }

  double variance(int leaf, double factor) {
    double chance = chance(leaf, factor);
    return total[leaf] * chance * (1 - chance);
  }

  /** A leaf's events in the input, less a factor times those that the baseline predicts. */
  double change(int leaf, double factor) {
    return now[leaf] - factor * odds[leaf] * (total[leaf] - now[leaf]);
  }
}
