package io.oddment.core.robust;

import io.oddment.core.arima.Arima;
import io.oddment.core.arima.ArimaFit;
import io.oddment.core.arima.Order;
import io.oddment.core.calendar.Timeline;
import io.oddment.core.seriesmodel.SeriesModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An ARIMA forecast of every reading from the repaired readings before it. The first reading has
 * none before it, so the forecast starts at that reading's own repaired value.
 */
final class Forecasts {
  /** A series seldom changes its character, and a fit costs as much as a thousand forecasts. */
  private static final int WINDOWS_BETWEEN_FITS = 32;

  /**
   * With a shorter window, the order that is chosen has at most one moving-average term. So few
   * readings can show how much to smooth the level, which that term does, but little else.
   */
  private static final int READINGS_FOR_TWO_TERMS = 128;

  private final Setup setup;
  private final double[] expected;
  private final double[] deviations;
  private final double[] taken;
  private final Forecaster latest;

  /** The inputs and the fits, which {@link #after} reuses with other repairs. */
  private record Setup(
      Timeline timeline, double[] values, List<ArimaFit> fits, int fitEvery, Forecaster start) {}

  /** Takes the values to forecast, which are {@link Analysis#unknown}. */
  static Forecasts of(
      SeriesModel model, double[] values, Repairs repairs, RobustSettings settings) {
    Order order = settings.order();
    int lags = order == null ? 3 : Math.max(1, Math.max(order.p() + order.d(), order.q()));
    int window = Math.min(settings.window(), values.length);
    int fitEvery = WINDOWS_BETWEEN_FITS * settings.window();
    double[] firstWindow = repaired(values, repairs, 0, window);
    List<ArimaFit> fits = new ArrayList<>();
    for (int start = 0; start < values.length; start += fitEvery) {
      double[] fitted = start == 0 ? firstWindow : repaired(values, repairs, start - window, start);
      boolean isShort = window < READINGS_FOR_TWO_TERMS;
      // The values are always differenced once. With a moving-average term, that also suits a
      // series whose level is constant.
      fits.add(
          order == null
              ? Arima.selectRoughly(fitted, 1, isShort ? 0 : 2, isShort ? 1 : 2)
              : Arima.fit(fitted, order));
    }
    Forecaster start = new Forecaster(fits.get(0), firstWindow, lags, model.views().resolution());
    return new Forecasts(new Setup(model.timeline(), values, fits, fitEvery, start), repairs);
  }

  private Forecasts(Setup setup, Repairs repairs) {
    double[] values = setup.values();
    this.setup = setup;
    this.expected = new double[values.length];
    this.deviations = new double[values.length];
    this.taken = new double[values.length];
    this.latest = new Forecaster(setup.start());
    latest.restartAt(values[0] - repairs.at(0).amount());
    for (int i = 0; i < values.length; i++) {
      if (i > 0 && i % setup.fitEvery() == 0) {
        latest.use(setup.fits().get(i / setup.fitEvery()));
      }
      long steps = setup.timeline().stepsTo(i);
      expected[i] = latest.forecast();
      deviations[i] = latest.deviation(steps);
      taken[i] = latest.take(values[i], repairs.at(i), steps);
    }
  }

  /** The forecasts of the same fits, under other repairs. */
  Forecasts after(Repairs repairs) {
    return new Forecasts(setup, repairs);
  }

  double expected(int reading) {
    return expected[reading];
  }

  /** The standard deviation of the error at a reading. */
  double deviation(int reading) {
    return deviations[reading];
  }

  /** The reading, or what replaced it. */
  double taken(int reading) {
    return taken[reading];
  }

  Order order(int reading) {
    return setup.fits().get(reading / setup.fitEvery()).order();
  }

  /** A copy of the forecaster as it is after the last reading, which the caller may advance. */
  Forecaster carryOn() {
    return new Forecaster(latest);
  }

  private static double[] repaired(double[] values, Repairs repairs, int from, int to) {
    double[] window = new double[to - from];
    Arrays.setAll(window, i -> values[from + i] - repairs.at(from + i).amount());
    return window;
  }
}
