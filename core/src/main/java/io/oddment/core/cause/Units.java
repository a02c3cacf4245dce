package io.oddment.core.cause;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The size of one event in each leaf: the variance that chance alone gives the leaf's sum, divided
 * by that sum. It is 1 for a count. For amounts it is sum(x²) / sum(x), as for any compound Poisson
 * sum, so a leaf that one huge order dominates counts as one event.
 */
final class Units {
  /** A leaf's unit is blended with the typical leaf's, which weighs as much as this many rows. */
  private static final double PRIOR_ROWS = 5;

  /**
   * The smallest unit, as a share of the mean leaf's size, which is still above rounding errors.
   * Amounts that are already summed have no known noise, and get this unit.
   */
  private static final double FINEST = 1e-9;

  private Units() {}

  /**
   * The unit of each leaf. A leaf's size is its absolute sum in the input plus that in the
   * baseline.
   */
  static double[] of(Leaves leaves, boolean isRatio, double[] sizes) {
    return holdsEvents(leaves)
        ? ofEvents(leaves, isRatio, sizes)
        : ofSummedRows(leaves, isRatio, sizes);
  }

  /**
   * Whether each row is an event, rather than a sum of events. A leaf's number of events varies by
   * chance, while its number of summed rows is at most one a period, or is steady.
   */
  private static boolean holdsEvents(Leaves leaves) {
    double[] now = leaves.now.rows();
    double[] before = leaves.before.rows();
    int periods = leaves.periods();
    if (StatUtils.max(now) <= 1 && StatUtils.max(before) <= periods) {
      return false;
    }
    double chiSquared = 0;
    for (int leaf = 0; leaf < now.length; leaf++) {
      chiSquared +=
          Math.pow(now[leaf] * periods - before[leaf], 2) / (periods * (now[leaf] + before[leaf]));
    }
    // The numbers of rows are steady if they have at most half the variance of chance, and chance
    // would give so little at most once in a thousand times.
    return chiSquared > now.length / 2.0
        || Gamma.regularizedGammaP(now.length / 2.0, chiSquared / 2) > 0.001;
  }

  private static double[] ofEvents(Leaves leaves, boolean isRatio, double[] sizes) {
    double[] variances = leaves.squares.value().clone();
    double overall = rate(leaves, leaves.all());
    for (int leaf = 0; isRatio && leaf < sizes.length; leaf++) {
      // Given its denominator, only sum((value - rate * per)²) is left to chance.
      double rate = rows(leaves, leaf) > PRIOR_ROWS ? rate(leaves, new int[] {leaf}) : overall;
      variances[leaf] +=
          rate * (rate * leaves.squares.per()[leaf] - 2 * leaves.squares.products()[leaf]);
    }
    int[] filled = Arrays.stream(leaves.all()).filter(leaf -> sizes[leaf] > 0).toArray();
    double typicalUnit = median(filled, leaf -> variances[leaf] / sizes[leaf]);
    double prior = PRIOR_ROWS * median(filled, leaf -> sizes[leaf] / rows(leaves, leaf));
    double least = FINEST * StatUtils.mean(sizes);
    double[] units = new double[sizes.length];
    Arrays.setAll(
        units,
        leaf -> Math.max(least, (variances[leaf] + prior * typicalUnit) / (sizes[leaf] + prior)));
    return units;
  }

  private static double[] ofSummedRows(Leaves leaves, boolean isRatio, double[] sizes) {
    double[] now = leaves.now.value();
    double[] units = new double[sizes.length];
    if (!Arrays.stream(now).allMatch(value -> value == Math.rint(value))) {
      Arrays.fill(units, FINEST * StatUtils.mean(sizes));
      return units;
    }
    boolean isShare =
        isRatio
            && Arrays.stream(leaves.all())
                .allMatch(leaf -> now[leaf] >= 0 && now[leaf] <= leaves.now.per()[leaf]);
    for (int leaf = 0; leaf < units.length; leaf++) {
      // A binomial count has 1 - p times the variance of a Poisson count. One more failure keeps p
      // below 1.
      double tries = leaves.now.per()[leaf] + leaves.before.per()[leaf] + 1;
      units[leaf] = isShare ? Math.max(1, tries - sizes[leaf]) / tries : 1;
    }
    return units;
  }

  private static double rate(Leaves leaves, int[] members) {
    double per = Leaves.sum(leaves.now.per(), members) + Leaves.sum(leaves.before.per(), members);
    return per > 0
        ? (Leaves.sum(leaves.now.value(), members) + Leaves.sum(leaves.before.value(), members))
            / per
        : 0;
  }

  private static double rows(Leaves leaves, int leaf) {
    return leaves.now.rows()[leaf] + leaves.before.rows()[leaf];
  }

  private static double median(int[] leaves, IntToDoubleFunction figure) {
    return Arrays.stream(leaves).mapToDouble(figure).sorted().toArray()[leaves.length / 2];
  }
}
