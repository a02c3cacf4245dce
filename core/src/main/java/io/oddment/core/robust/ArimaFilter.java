package io.oddment.core.robust;

import io.oddment.core.arima.ArimaFit;
import io.oddment.core.arima.Order;
import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;
import java.util.Arrays;

/**
 * Runs a fitted model forward one reading at a time. It is fed only the values that the caller
 * gives, never its own forecasts, so its forecasts stay bounded if those values do.
 */
final class ArimaFilter {
  /**
   * Multiplies the moving-average coefficient of lag j by this to the power j, so that old errors
   * fade within some tens of readings. Without that, a model fitted to a flat, noisy window would
   * never follow a later change of level.
   */
  private static final double FORGETTING = 0.97;

  /** Beyond this many steps, the error of a forecast grows as a random walk's does. */
  private static final int TRACED_STEPS = 64;

  private Order order = new Order(0, 1, 0);
  private double mean;

  // The differencing is multiplied into ar, so ar applies to the undifferenced values.
  private double[] ar = {1};
  private double[] ma = {};

  // Newest first.
  private final double[] values;
  private final double[] errors;

  /** Keeps {@code lags} values and errors, which must cover p + d and q of every later fit. */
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

  ArimaFilter(WordReader in) {
    this.order = new Order(in.nextInt(), in.nextInt(), in.nextInt());
    this.mean = in.nextDouble();
    this.ar = in.doubles();
    this.ma = in.doubles();
    this.values = in.doubles();
    this.errors = in.doubles();
  }

  void write(WordWriter out) {
    out.add(order.p()).add(order.d()).add(order.q());
    out.add(mean).add(ar).add(ma).add(values).add(errors);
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
    // With d > 0 the ar coefficients add up to 1, so any origin gives the same forecast. The latest
    // value is the origin that loses the least precision.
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
