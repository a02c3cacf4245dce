package io.oddment.core.forecast;

import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Estimates the variance of a forecast's errors from the errors in the trials of a {@link Blend}.
 * It is taken to grow linearly with the steps ahead, as it does in exponential smoothing.
 */
final class Errors {
  /**
   * The floor of {@link #spreadAt}. Where the forecast is near zero, as in an hour when a shop is
   * closed, the errors are small but do not shrink as far as the forecast does.
   */
  private static final double LEAST_SHARE = 0.1;

  private final int length;

  /** The mean of the later half of the values; NaN if some are negative. */
  private final double typical;

  /** Regresses the squared error, scaled to the typical level, on the steps ahead. */
  private final SimpleRegression squares = new SimpleRegression();

  private double squaresOfFirst;
  private int trials;

  Errors(double[] values) {
    this.length = values.length;
    this.typical =
        StatUtils.min(values) < 0
            ? Double.NaN
            : StatUtils.mean(values, length / 2, length - length / 2);
  }

  /** Adds one error of a trial. The first step ahead is step 0. */
  void add(int step, double expected, double actual) {
    double square = Math.pow(actual - expected, 2) / spreadAt(expected);
    squares.addData(step, square);
    squaresOfFirst += step == 0 ? square : 0;
    trials += step == 0 ? 1 : 0;
  }

  /**
   * The variance of the error at a step.
   *
   * @param leastGrowth the least that the variance grows with each step, as a share of the first
   *     step's variance
   */
  double varianceAt(int step, double expected, double leastGrowth) {
    // Both are NaN if every trial was one step long.
    double slope = squares.getSlope();
    double intercept = squares.getIntercept();
    double first = intercept > squaresOfFirst / trials ? intercept : squaresOfFirst / trials;
    double growth = slope > leastGrowth * first ? slope : leastGrowth * first;
    // A drift that is estimated from n values is itself uncertain, which raises the variance h
    // steps ahead by the share h/n.
    return (first + growth * step) * (1 + (step + 1.0) / length) * spreadAt(expected);
  }

  /**
   * The variance at an expected value, as a multiple of that at the typical level. In a series that
   * is never negative it is taken to be proportional to the level, as it is for counts.
   */
  private double spreadAt(double expected) {
    return typical > 0 ? Math.max(LEAST_SHARE, expected / typical) : 1;
  }
}
