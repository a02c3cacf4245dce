package io.oddment.core.profile;

import java.util.Arrays;

/**
 * How far apart the values of two columns lie, and how sure that is.
 *
 * @param size from 0 for alike to 1 for disjoint; NaN if they cannot be compared
 * @param deviations the evidence that they differ, in Gaussian deviations
 */
public record Distance(double size, double deviations) {
  public static final Distance UNKNOWN = new Distance(Double.NaN, 0);

  /**
   * Numbers within this relative distance count as one number that was rounded in two ways. It is
   * large enough for the rounding of a FLOAT.
   */
  private static final double ROUNDING = 2e-7;

  /**
   * The size is the largest gap between the two cumulative distributions (Kolmogorov and Smirnov).
   * That test misses a few values far out, so the evidence is the larger of that test's and that of
   * {@link #natsBeyond}.
   */
  static Distance ofNumbers(Bins one, Bins other) {
    if (one.size() == 0 || other.size() == 0) {
      return UNKNOWN;
    }
    double gap = 0;
    long first = 0;
    long second = 0;
    for (int i = 0, j = 0; i < one.size() && j < other.size(); ) {
      double least = Math.min(one.value(i), other.value(j));
      double reach = least + ROUNDING * Math.abs(least);
      for (; i < one.size() && one.value(i) <= reach; i++) {
        first += one.count(i);
      }
      for (; j < other.size() && other.value(j) <= reach; j++) {
        second += other.count(j);
      }
      gap = Math.max(gap, Math.abs(first / one.total() - second / other.total()));
    }
    double ofGap = 2 * gap * gap / (1 / one.total() + 1 / other.total());
    double nats = Math.max(ofGap, Math.max(natsBeyond(one, other), natsBeyond(other, one)));
    return new Distance(gap, Math.sqrt(2 * nats));
  }

  /**
   * Compares two sets of counts by class. The size is the share of the values that would have to
   * change class (total variation). The evidence is Pearson's chi-square, made Gaussian by Wilson
   * and Hilferty's cube root.
   */
  static Distance ofClasses(double[] one, double[] other) {
    double first = Arrays.stream(one).sum();
    double second = Arrays.stream(other).sum();
    double moved = 0;
    double chiSquare = 0;
    int freedom = -1;
    for (int i = 0; i < one.length; i++) {
      if (one[i] + other[i] > 0) {
        double gap = one[i] / first - other[i] / second;
        moved += Math.abs(gap) / 2;
        chiSquare += gap * gap * first * second / (one[i] + other[i]);
        freedom++;
      }
    }
    double variance = 2.0 / (9 * freedom);
    double deviations = (Math.cbrt(chiSquare / freedom) - 1 + variance) / Math.sqrt(variance);
    return new Distance(Math.min(1, moved), freedom > 0 ? Math.max(0, deviations) : 0);
  }

  /**
   * Minus the logarithm of the chance that so many values of {@code own} lie outside the range of
   * {@code other}.
   */
  private static double natsBeyond(Bins own, Bins other) {
    double low = other.value(0);
    double high = other.value(other.size() - 1);
    long beyond = 0;
    for (int bin = 0; bin < own.size(); bin++) {
      double value = own.value(bin);
      double slack = ROUNDING * Math.abs(value);
      beyond += value < low - slack || value > high + slack ? own.count(bin) : 0;
    }
    // If both columns had one distribution, k given values would all belong to this column with the
    // chance (its share of all values)^k. That is multiplied by 2 (k + 1), since the k outermost
    // values can divide between the two ends in k + 1 ways, and can belong to either column.
    return (double) beyond * Math.log1p(other.total() / own.total())
        - Math.log(2.0 * (double) (beyond + 1));
  }
}
