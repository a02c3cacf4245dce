package io.oddment.core.arima;

import java.util.Arrays;

/**
 * The exact Gaussian likelihood of an ARMA(p,q) model on one series, as a least-squares problem.
 *
 * <p>The Kalman filter runs in Chandrasekhar's form, which costs O(max(p, q)) a reading. The
 * variance and the mean are solved for in closed form. The free parameters are the partial
 * autocorrelations of the two polynomials, so any point inside the unit cube is stationary and
 * invertible. Not thread-safe: results are those of the latest {@link #evaluate}.
 */
final class ArmaLikelihood {
  /** The filter has reached its steady state once the innovation variance is this close to 1. */
  private static final double SETTLED = 1e-14;

  private final double[] series;
  private final int p;
  private final int q;
  private final int width;
  private final boolean hasMean;

  private final double[] ar;
  private final double[] ma;
  private final double[] arCovariance;
  private final double[] covariance;
  private final double[] gain;
  private final double[] gainChange;
  private final double[] state;
  private final double[] meanState;
  private final double[] meanResiduals;

  private double mean;
  private double variance;
  private double forecast;
  private double forecastVariance;

  ArmaLikelihood(double[] series, int p, int q, boolean hasMean) {
    this.series = series;
    this.p = p;
    this.q = q;
    this.width = Math.max(1, Math.max(p, q));
    this.hasMean = hasMean;
    // One spare zero at the end lets every loop shift by one place without a branch.
    this.ar = new double[width + 1];
    this.ma = new double[q];
    this.arCovariance = new double[width + q + 1];
    this.covariance = new double[width + 1];
    this.gain = new double[width + 1];
    this.gainChange = new double[width + 1];
    this.state = new double[width + 1];
    this.meanState = new double[width + 1];
    this.meanResiduals = new double[hasMean ? series.length : 0];
  }

  int length() {
    return series.length;
  }

  /**
   * Fills in the residuals and returns their sum of squares S. They are scaled so that the
   * log-likelihood is {@code -n/2 (log(2 pi S / n) + 1)}.
   */
  double evaluate(double[] partials, double[] residuals) {
    setCoefficients(partials);
    startFilter();
    double scale = Math.exp(filter(residuals) / (2 * series.length));
    if (hasMean) {
      removeMean(residuals);
    }
    double squares = 0;
    for (int t = 0; t < residuals.length; t++) {
      squares += residuals[t] * residuals[t];
      residuals[t] *= scale;
    }
    variance = squares / series.length;
    forecast = state[0] + mean * (1 - meanState[0]);
    return squares * scale * scale;
  }

  /** The coefficients of {@code x[t] = sum(ar[i] x[t-1-i]) + e[t] + sum(ma[j] e[t-1-j])}. */
  double[] ar() {
    return Arrays.copyOf(ar, p);
  }

  double[] ma() {
    return ma.clone();
  }

  double mean() {
    return mean;
  }

  double forecast() {
    return forecast;
  }

  double standardError() {
    return Math.sqrt(variance * forecastVariance);
  }

  /** The Durbin-Levinson recursion, which also yields the covariances of the pure AR part. */
  private void setCoefficients(double[] partials) {
    double unexplained = 1;
    arCovariance[0] = 1;
    for (int lag = 1; lag < arCovariance.length; lag++) {
      double correlation = 0;
      for (int i = 0; i < Math.min(lag - 1, p); i++) {
        correlation += ar[i] * arCovariance[lag - 1 - i];
      }
      if (lag <= p) {
        double partial = partials[lag - 1];
        correlation += partial * unexplained;
        unexplained *= 1 - partial * partial;
        extend(ar, lag - 1, partial);
      }
      arCovariance[lag] = correlation;
    }
    for (int lag = 0; lag < arCovariance.length; lag++) {
      arCovariance[lag] /= unexplained;
    }
    for (int j = 0; j < q; j++) {
      extend(ma, j, partials[p + j]);
    }
    for (int j = 0; j < q; j++) {
      ma[j] = -ma[j];
    }
  }

  private static void extend(double[] coefficients, int length, double partial) {
    for (int i = 0, j = length - 1; i <= j; i++, j--) {
      double first = coefficients[i];
      double last = coefficients[j];
      coefficients[i] = first - partial * last;
      coefficients[j] = last - partial * first;
    }
    coefficients[length] = partial;
  }

  private void startFilter() {
    Arrays.fill(covariance, 0);
    for (int shift = 0; shift <= q; shift++) {
      double weight = shift == 0 ? 0.5 : ma[shift - 1];
      for (int j = 0; j + shift < q; j++) {
        weight += (shift == 0 ? 0.5 : 1) * ma[j] * ma[j + shift];
      }
      for (int lag = 0; lag <= width; lag++) {
        covariance[lag] +=
            weight * (arCovariance[lag + shift] + arCovariance[Math.abs(lag - shift)]);
      }
    }
    for (int i = 0; i < width; i++) {
      double value = covariance[i + 1];
      for (int j = 0; j < i; j++) {
        value -= ar[j] * covariance[i - j];
      }
      gain[i] = value;
      gainChange[i] = value;
      state[i] = 0;
      meanState[i] = 0;
    }
  }

  /** Writes standardised innovations and returns the log-determinant of the covariance matrix. */
  private double filter(double[] residuals) {
    double innovationVariance = Math.max(1, covariance[0]);
    double inverse = 1 / innovationVariance;
    double inverseRoot = Math.sqrt(inverse);
    double determinant = 1;
    boolean settled = false;
    for (int t = 0; t < series.length; t++) {
      residuals[t] = advance(state, series[t], inverse) * inverseRoot;
      if (hasMean) {
        meanResiduals[t] = advance(meanState, 1, inverse) * inverseRoot;
      }
      if (!settled) {
        determinant *= innovationVariance;
        double lead = gainChange[0];
        double ratio = lead * inverse;
        for (int i = 0; i < width; i++) {
          double moved = ar[i] * lead + gainChange[i + 1];
          gainChange[i] = moved - ratio * gain[i];
          gain[i] -= ratio * moved;
        }
        innovationVariance = Math.max(1, innovationVariance - lead * ratio);
        inverse = 1 / innovationVariance;
        inverseRoot = Math.sqrt(inverse);
        settled = innovationVariance - 1 < SETTLED;
      }
    }
    forecastVariance = innovationVariance;
    return Math.log(determinant);
  }

  private double advance(double[] predictions, double observed, double inverseVariance) {
    double predicted = predictions[0];
    double innovation = observed - predicted;
    double surprise = innovation * inverseVariance;
    for (int i = 0; i < width; i++) {
      predictions[i] = ar[i] * predicted + predictions[i + 1] + gain[i] * surprise;
    }
    return innovation;
  }

  /**
   * Estimates the mean by generalised least squares and takes it out of the residuals. The filter
   * is linear, so a mean adds a multiple of {@code meanResiduals}, the residuals of a series of
   * ones.
   */
  private void removeMean(double[] residuals) {
    double cross = 0;
    double squares = 0;
    for (int t = 0; t < residuals.length; t++) {
      cross += residuals[t] * meanResiduals[t];
      squares += meanResiduals[t] * meanResiduals[t];
    }
    mean = cross / squares;
    for (int t = 0; t < residuals.length; t++) {
      residuals[t] -= mean * meanResiduals[t];
    }
  }
}
