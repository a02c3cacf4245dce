package io.oddment.core.robust;

import io.oddment.core.arima.ArimaFit;
import io.oddment.core.arima.Order;
import java.util.Arrays;

/**
 * Runs a fitted model forward one reading at a time. It only ever learns from values that it is
 * given, never from its own forecasts, so it stays as bounded as they are.
 */
final class ArimaFilter {
  /**
   * Shrinks moving-average roots, so that the filter forgets within some tens of readings. The
   * exact fit to a flat, noisy window would else never follow the level again.
   */
  private static final double FORGETTING = 0.97;

  /** Beyond this many steps, the error of a forecast grows as a random walk's does. */
  private static final int TRACED_STEPS = 64;

  private Order order = new Order(0, 1, 0);
  private double mean;

  // The autoregressive side has the differences multiplied in.
  private double[] ar = {1};
  private double[] ma = {};

  // Newest first.
  private final double[] values;
  private final double[] errors;

  /** No order that it is given may need more than {@code lags} earlier readings. */
  ArimaFilter(int lags) {
    this.values = new double[lags];
    this.errors = new double[lags];
  }

  ArimaFilter(ArimaFilter other) {
    this.order = other.order;
    this.mean = other.mean;
    this.ar = other.ar;
    this.ma = other.ma;
    this.values = other.values.clone();
    this.errors = other.errors.clone();
  }

  /** Goes on as if the series had always been at a level. */
  void restartAt(double level) {
    Arrays.fill(values, level);
    Arrays.fill(errors, 0);
  }

  /** Goes on with other coefficients. */
  void use(ArimaFit fit) {
    order = fit.order();
    mean = order.d() == 0 ? fit.mean() : 0;
    ar = Arrays.copyOf(fit.ar(), order.p() + order.d());
    for (int round = 0; round < order.d(); round++) {
      for (int i = ar.length - 1; i >= 0; i--) {
        ar[i] -= i == 0 ? -1 : ar[i - 1];
      }
    }
    ma = fit.ma().clone();
    Arrays.setAll(ma, j -> ma[j] * Math.pow(FORGETTING, j + 1));
  }

  Order order() {
    return order;
  }

  double forecast() {
    // With a difference the coefficients add up to 1, and measuring from a value saves digits.
    double origin = order.d() == 0 ? mean : values[0];
    double forecast = origin;
    for (int i = 0; i < ar.length; i++) {
      forecast += ar[i] * (values[i] - origin);
    }
    for (int j = 0; j < ma.length; j++) {
      forecast += ma[j] * errors[j];
    }
    return forecast;
  }

  /** Takes the next value, and its distance from {@link #forecast}. */
  void take(double value, double error) {
    for (int i = values.length - 1; i > 0; i--) {
      values[i] = values[i - 1];
      errors[i] = errors[i - 1];
    }
    values[0] = value;
    errors[0] = error;
  }

  /** Moves to another level without learning anything from the move. */
  void shift(double change) {
    mean += change;
    for (int i = 0; i < values.length; i++) {
      values[i] += change;
    }
  }

  /** The standard error of a forecast this many steps ahead, divided by that of one step ahead. */
  double errorGrowth(long steps) {
    if (steps == 1) {
      return 1;
    }
    double[] response = new double[(int) Math.min(steps, TRACED_STEPS)];
    double variance = 0;
    for (int step = 0; step < response.length; step++) {
      response[step] = step == 0 ? 1 : 0;
      for (int i = 0; i < Math.min(step, ar.length); i++) {
        response[step] += ar[i] * response[step - 1 - i];
      }
      response[step] += step > 0 && step <= ma.length ? ma[step - 1] : 0;
      variance += response[step] * response[step];
    }
    double last = response[response.length - 1];
    return Math.sqrt(variance + last * last * (steps - response.length));
  }
}
