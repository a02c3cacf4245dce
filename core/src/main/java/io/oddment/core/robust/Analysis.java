package io.oddment.core.robust;

import io.oddment.core.arima.Order;
import io.oddment.core.season.Seasons;
import io.oddment.core.season.Timeline;

/**
 * Everything that the robust method learns from a stretch of a series, in the order in which it
 * learns it. Read this class first.
 */
final class Analysis {
  /** Fewer readings than this say too little about what is routine. */
  private static final int LEAST_READINGS = 12;

  final Timeline timeline;
  final boolean isTotal;

  final double[] readings;

  /** The readings or, for a running total, the increase per step. */
  final double[] values;

  final double lowest;
  final double highest;

  final Seasons seasons;
  final Views views;
  final Forecasts forecasts;
  final View jumps;

  /**
   * What is subtracted from each value before it is forecast: the drift, and the seasonal effect if
   * {@link Seasons#sharp} is true.
   */
  final double[] known;

  final double knownDrift;

  /** Takes distinct times in order, and at least {@link #leastReadings} finite values. */
  Analysis(long[] times, double[] readings, RobustSettings settings) {
    this.readings = readings;
    timeline = new Timeline(settings.axis(), times);
    // An order that is given is meant for the readings as they are.
    boolean plain = settings.order() != null;
    isTotal = !plain && RunningTotal.is(readings);
    values = isTotal ? RunningTotal.gains(timeline, readings) : readings;
    double least = values[0];
    double most = values[0];
    for (double value : values) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    lowest = least;
    highest = most;
    seasons = Seasons.of(timeline, values, settings.season());
    double drift = new Levels(Views.difference(values, seasons.effects())).drift();
    views = Views.of(timeline, values, seasons, drift);

    known = seasons.sharp() ? seasons.effects().clone() : new double[values.length];
    knownDrift = plain ? 0 : drift;
    for (int i = 0; i < known.length; i++) {
      known[i] += knownDrift * i;
    }
    double[] unknown = Views.difference(values, known);
    Repairs repairs = new Repairs(views, settings.givenChange());
    forecasts = new Forecasts(timeline, unknown, repairs, views.resolution(), settings);
    jumps = new Jumps(timeline, unknown, views, repairs, forecasts).find(settings.givenChange());
  }

  static int leastReadings(RobustSettings settings) {
    Order order = settings.order();
    return Math.max(LEAST_READINGS, order == null ? 0 : order.leastReadings());
  }
}
