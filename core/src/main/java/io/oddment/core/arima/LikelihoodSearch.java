package io.oddment.core.arima;

import java.util.Arrays;

/**
 * Maximises the likelihood by Levenberg-Marquardt, keeping each partial autocorrelation between -1
 * and 1 (the unit cube). A general optimiser is not used because it takes longer to set up than a
 * fit to six readings takes, and because the best fit often lies on a face of the cube.
 */
final class LikelihoodSearch {
  /** The largest size of a partial. Below 1, it keeps the AR and MA roots off the unit circle. */
  static final double BOUND = 0.9995;

  private static final int MAX_ITERATIONS = 60;
  private static final int MAX_RETRIES = 8;
  private static final double NUDGE = 1e-6;

  private final ArmaLikelihood likelihood;
  private final int size;
  private final double[][] jacobian;
  private final double[][] curvature;
  private final double[][] system;
  private final double[] gradient;
  private final double[] trial;
  private double[] residuals;
  private double[] trialResiduals;

  LikelihoodSearch(ArmaLikelihood likelihood, int size) {
    this.likelihood = likelihood;
    this.size = size;
    this.jacobian = new double[size][likelihood.length()];
    this.curvature = new double[size][size];
    this.system = new double[size][size + 1];
    this.gradient = new double[size];
    this.trial = new double[size];
    this.residuals = new double[likelihood.length()];
    this.trialResiduals = new double[likelihood.length()];
  }

  double squaresAt(double[] partials) {
    return likelihood.evaluate(partials, trialResiduals);
  }

  /**
   * Moves {@code partials} downhill until a step gains less than {@code tolerance} in
   * log-likelihood, and returns the sum of squares there.
   */
  double minimize(double[] partials, double tolerance) {
    double squares = likelihood.evaluate(partials, residuals);
    double damping = 1e-2;
    for (int iteration = 0; iteration < MAX_ITERATIONS && size > 0 && squares > 0; iteration++) {
      linearize(partials);
      double next = squares;
      for (int retry = 0; retry < MAX_RETRIES; retry++) {
        propose(partials, damping * squares);
        next = squaresAt(trial);
        if (next < squares) {
          break;
        }
        damping = Math.max(damping * 6, 0.05);
      }
      if (!(next < squares)) {
        break;
      }
      damping /= 3;
      System.arraycopy(trial, 0, partials, 0, size);
      double[] spare = residuals;
      residuals = trialResiduals;
      trialResiduals = spare;
      double gain = (squares - next) / squares * likelihood.length() / 2;
      squares = next;
      if (gain < tolerance) {
        break;
      }
    }
    return squares;
  }

  private void linearize(double[] partials) {
    for (int i = 0; i < size; i++) {
      double original = partials[i];
      double nudge = original > 0 ? -NUDGE : NUDGE;
      double[] column = jacobian[i];
      partials[i] = original + nudge;
      likelihood.evaluate(partials, column);
      partials[i] = original;
      double perNudge = 1 / nudge;
      for (int t = 0; t < column.length; t++) {
        column[t] = (column[t] - residuals[t]) * perNudge;
      }
      gradient[i] = dot(column, residuals);
      if (Math.abs(original) >= BOUND && gradient[i] * original < 0) {
        // This parameter is at its bound and downhill leads outside, so only the others move.
        Arrays.fill(column, 0);
        gradient[i] = 0;
      }
      for (int j = 0; j <= i; j++) {
        curvature[i][j] = dot(column, jacobian[j]);
        curvature[j][i] = curvature[i][j];
      }
    }
  }

  /** Solves the damped normal equations, which are positive definite and need no pivoting. */
  private void propose(double[] partials, double damping) {
    for (int i = 0; i < size; i++) {
      System.arraycopy(curvature[i], 0, system[i], 0, size);
      system[i][i] += damping;
      system[i][size] = -gradient[i];
    }
    for (int pivot = 0; pivot < size; pivot++) {
      for (int row = 0; row < size; row++) {
        double factor = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
        for (int column = pivot; column <= size; column++) {
          system[row][column] -= factor * system[pivot][column];
        }
      }
    }
    for (int i = 0; i < size; i++) {
      trial[i] = Math.max(-BOUND, Math.min(BOUND, partials[i] + system[i][size] / system[i][i]));
    }
  }

  private static double dot(double[] a, double[] b) {
    double total = 0;
    for (int t = 0; t < a.length; t++) {
      total += a[t] * b[t];
    }
    return total;
  }
}
