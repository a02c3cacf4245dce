package io.oddment.core.robust;

import io.oddment.core.arima.Arima;
import io.oddment.core.arima.ArimaFit;
import io.oddment.core.arima.Order;
import io.oddment.core.season.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The first stage: an ARIMA forecast of every reading from the repaired readings before it. It
 * starts from what the neighbours of the first reading imply.
 */
final class Forecasts {
  /** A series seldom changes its character, and a fit costs as much as a thousand forecasts. */
  private static final int WINDOWS_BETWEEN_FITS = 32;

  /**
   * A shorter window can show how far to smooth the level, which takes one term, and little else.
   */
  private static final int READINGS_FOR_TWO_TERMS = 128;

  private final Timeline timeline;
  private final double[] values;
  private final Repairs repairs;
  private final double resolution;
  private final int lags;
  private final int fitEvery;
  private final List<ArimaFit> fits = new ArrayList<>();
  private final double[] firstWindow;
  private final double[] expected;
  private final double[] deviations;
  private final double[] taken;
  private Forecaster latest;

  /** Takes values without their season. */
  Forecasts(
      Timeline timeline,
      double[] values,
      Repairs repairs,
      double resolution,
      RobustSettings settings) {
    this.timeline = timeline;
    this.values = values;
    this.repairs = repairs;
    this.resolution = resolution;
    Order order = settings.order();
    this.lags = order == null ? 3 : Math.max(1, Math.max(order.p() + order.d(), order.q()));
    int window = Math.min(settings.window(), values.length);
    this.fitEvery = WINDOWS_BETWEEN_FITS * settings.window();
    this.firstWindow = repaired(0, window);
    for (int start = 0; start < values.length; start += fitEvery) {
      double[] fitted = start == 0 ? firstWindow : repaired(start - window, start);
      boolean isShort = window < READINGS_FOR_TWO_TERMS;
      // With a moving-average term, one difference suits a flat series too.
      fits.add(
          order == null
              ? Arima.selectRoughly(fitted, 1, isShort ? 0 : 2, isShort ? 1 : 2)
              : Arima.fit(fitted, order));
    }
    this.expected = new double[values.length];
    this.deviations = new double[values.length];
    this.taken = new double[values.length];
    this.latest = run();
  }

  /** Forecasts anew, after the repairs have changed. */
  void refresh() {
    latest = run();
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
    return fits.get(reading / fitEvery).order();
  }

  /** The forecaster that has read every reading. */
  Forecaster latest() {
    return latest;
  }

  private double[] repaired(int from, int to) {
    double[] window = new double[to - from];
    Arrays.setAll(window, i -> values[from + i] - repairs.amount(from + i));
    return window;
  }

  private Forecaster run() {
    Forecaster forecaster = new Forecaster(fits.get(0), firstWindow, lags, resolution);
    forecaster.restartAt(values[0] - repairs.amount(0));
    for (int i = 0; i < values.length; i++) {
      if (i > 0 && i % fitEvery == 0) {
        forecaster.use(fits.get(i / fitEvery));
      }
      step(forecaster, i, timeline.stepsTo(i));
    }
    return forecaster;
  }

  private void step(Forecaster forecaster, int i, long steps) {
    expected[i] = forecaster.forecast();
    deviations[i] = forecaster.deviation(steps);
    Repairs.Kind kind = repairs.kind(i);
    boolean replaced =
        kind == Repairs.Kind.REPLACE
            || (kind == Repairs.Kind.IF_UNUSUAL && forecaster.isUnusual(values[i], steps));
    taken[i] = replaced ? values[i] - repairs.amount(i) : values[i];
    // A surprise after a gap, or in what the neighbours imply, is a new level and no trend.
    boolean mayHaveMoved = steps > 1 || (replaced && kind == Repairs.Kind.IF_UNUSUAL);
    if (kind == Repairs.Kind.SHIFT || (mayHaveMoved && forecaster.isUnusual(taken[i], 1))) {
      forecaster.shift(taken[i] - expected[i]);
      forecaster.pass(taken[i]);
    } else if (replaced) {
      forecaster.pass(taken[i]);
    } else {
      forecaster.learn(taken[i]);
    }
  }
}
