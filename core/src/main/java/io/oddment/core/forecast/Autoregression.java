package io.oddment.core.forecast;

import io.oddment.core.stats.Ranks;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A regression of each value on a few earlier ones, around the mean and by least squares (Box and
 * Jenkins, 1970). Given lags of whole rounds, it picks up how the latest rounds have differed from
 * the usual seasonal pattern.
 */
final class Autoregression implements Method {
  /**
   * Each diagonal term of the equations is raised by this share. That keeps them solvable when two
   * lags give the same values, as in a series that repeats exactly.
   */
  private static final double RIDGE = 1e-7;

  private final double[] values;
  private final int[] lags;
  private final double mean;
  private final double[] weights;
  private final double farthest;

  /** Takes ascending lags, and values that are not all equal. */
  Autoregression(double[] values, int[] lags) {
    this.values = values;
    this.lags = lags;
    this.mean = StatUtils.mean(values);
    this.farthest = 2 * (StatUtils.max(values) - StatUtils.min(values));
    double[][] products = new double[lags.length][lags.length];
    double[] targets = new double[lags.length];
    double[] earlier = new double[lags.length];
    for (int t = reach(); t < values.length; t++) {
      for (int i = 0; i < lags.length; i++) {
        earlier[i] = (values[t - lags[i]] - mean) / farthest;
        targets[i] += earlier[i] * (values[t] - mean) / farthest;
        for (int j = 0; j <= i; j++) {
          products[i][j] += earlier[i] * earlier[j];
        }
      }
    }
    for (int i = 0; i < lags.length; i++) {
      products[i][i] += RIDGE * products[i][i] + Double.MIN_NORMAL;
      for (int j = 0; j < i; j++) {
        products[j][i] = products[i][j];
      }
    }
    this.weights =
        new CholeskyDecomposition(new Array2DRowRealMatrix(products, false), 0, 0)
            .getSolver()
            .solve(new ArrayRealVector(targets, false))
            .toArray();
  }

  @Override
  public double[] forecast(int known, int steps) {
    double[] expected = new double[steps];
    for (int step = 0; step < steps; step++) {
      double departure = 0;
      for (int i = 0; i < lags.length; i++) {
        int t = known + step - lags[i];
        departure +=
            weights[i] * ((t < 0 ? mean : t < known ? values[t] : expected[t - known]) - mean);
      }
      // The fitted weights may make the recursion diverge, so the departure is clamped.
      expected[step] = mean + Ranks.middle(-farthest, departure, farthest);
    }
    return expected;
  }

  /** The longest lag. Further ahead, every input of the regression is itself a forecast. */
  @Override
  public int reach() {
    return lags[lags.length - 1];
  }
}
