package io.oddment.core.robust;

import io.oddment.core.arima.ArimaFit;
import io.oddment.core.arima.Order;
import io.oddment.core.seriesmodel.Routine;
import io.oddment.core.stats.Ranks;
import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;

/** A one-step forecast with its usual error, which follows the recent errors. */
final class Forecaster {
  /** Errors beyond this many deviations are unusual: one in eighty on Gaussian data. */
  private static final double UNUSUAL = 2.5;

  /** The usual error is averaged over this many readings, which makes it accurate to about 10%. */
  private static final int MEMORY = 64;

  /** The standard deviation of Gaussian noise divided by its mean absolute value: sqrt(pi / 2). */
  private static final double PER_MEAN_SIZE = 1.2533;

  private final ArimaFilter filter;
  private final double leastDeviation;
  private double deviation;
  private double forecast;

  /** The errors of the fit on {@code fitted}, its own readings, give the first usual error. */
  Forecaster(ArimaFit fit, double[] fitted, int lags, double resolution) {
    ArimaFilter trial = new ArimaFilter(lags);
    trial.restartAt(fitted[0]);
    trial.use(fit);
    double[] sizes = new double[fitted.length];
    for (int i = 0; i < fitted.length; i++) {
      double error = fitted[i] - trial.forecast();
      trial.take(fitted[i], error);
      sizes[i] = Math.abs(error);
    }
    this.filter = new ArimaFilter(lags);
    this.leastDeviation = resolution / 2;
    this.deviation = Ranks.quantileInPlace(sizes, 0.9) / Routine.GAUSSIAN_USUAL;
    use(fit);
    restartAt(fitted[0]);
  }

  Forecaster(Forecaster other) {
    this.filter = new ArimaFilter(other.filter);
    this.leastDeviation = other.leastDeviation;
    this.deviation = other.deviation;
    this.forecast = other.forecast;
  }

  Forecaster(WordReader in) {
    this.filter = new ArimaFilter(in);
    this.leastDeviation = in.nextDouble();
    this.deviation = in.nextDouble();
    this.forecast = in.nextDouble();
  }

  void write(WordWriter out) {
    filter.write(out);
    out.add(leastDeviation).add(deviation).add(forecast);
  }

  void use(ArimaFit fit) {
    filter.use(fit);
    forecast = filter.forecast();
  }

  /** Forgets the readings so far, but not the model or the size of its errors. */
  void restartAt(double level) {
    filter.restartAt(level);
    forecast = filter.forecast();
  }

  Order order() {
    return filter.order();
  }

  double forecast() {
    return forecast;
  }

  /** The standard deviation of the forecast's error, for a reading this many steps on. */
  double deviation(long steps) {
    return Math.max(deviation, leastDeviation) * filter.errorGrowth(steps);
  }

  boolean isUnusual(double value, long steps) {
    return Math.abs(value - forecast) > UNUSUAL * deviation(steps);
  }

  /** Takes the next reading, this many steps on. Returns it, or what replaced it. */
  double take(double value, Repairs.Repair repair, long steps) {
    Repairs.Kind kind = repair.kind();
    boolean replaced =
        kind == Repairs.Kind.REPLACE
            || (kind == Repairs.Kind.IF_UNUSUAL && isUnusual(value, steps));
    double taken = replaced ? value - repair.amount() : value;
    // An unusual value after a gap, or an unusual replacement taken from the neighbours, is treated
    // as a new level. The filter is shifted there, so that it does not take the move for a trend.
    boolean mayHaveMoved = steps > 1 || (replaced && kind == Repairs.Kind.IF_UNUSUAL);
    if (kind == Repairs.Kind.SHIFT || (mayHaveMoved && isUnusual(taken, 1))) {
      filter.shift(taken - forecast);
      forecast = filter.forecast();
      pass(taken);
    } else if (replaced) {
      pass(taken);
    } else {
      learn(taken);
    }
    return taken;
  }

  /**
   * Takes a trusted reading, and updates the usual error with its error, capped at {@link #UNUSUAL}
   * deviations.
   */
  private void learn(double value) {
    double size = Math.abs(value - forecast);
    double most = UNUSUAL * Math.max(deviation, leastDeviation);
    // While the usual error is 0 the cap is 0 too, so it is not applied.
    double counted = size < most || most == 0 ? size : most;
    deviation += (PER_MEAN_SIZE * counted - deviation) / MEMORY;
    // Subnormal numbers are slow.
    deviation = deviation < Double.MIN_NORMAL * MEMORY ? 0 : deviation;
    pass(value);
  }

  /** Raises the usual error by about as much as eight errors at the {@link #UNUSUAL} cap would. */
  void widen() {
    deviation =
        Math.max(deviation, leastDeviation) * (1 + 8 * (PER_MEAN_SIZE * UNUSUAL - 1) / MEMORY);
  }

  /** Feeds a value to the filter without updating the usual error. */
  private void pass(double value) {
    filter.take(value, value - forecast);
    forecast = filter.forecast();
  }
}
