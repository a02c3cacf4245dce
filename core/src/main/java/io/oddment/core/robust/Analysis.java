package io.oddment.core.robust;

import io.oddment.core.arima.Order;
import io.oddment.core.calendar.SeasonLength;
import io.oddment.core.season.Seasons;
import io.oddment.core.seriesmodel.SeriesModel;
import io.oddment.core.seriesmodel.View;
import io.oddment.core.seriesmodel.Views;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the robust method learns from a stretch of a series. Each stage is a function of
 * those before it, and changes none of them. Read this class first.
 *
 * <p>The components after {@code model} cover only the ordinary readings, which are those that are
 * not on a holiday. Their numbers are in the model's unit.
 *
 * @param known what is subtracted from each value before it is forecast: the trend unless the user
 *     gave an order, and the seasonal effect if {@link Seasons#sharp} is true
 * @param unknown the values minus {@code known}, which is what the ARIMA model forecasts
 */
record Analysis(
    Measured measured,
    SeriesModel model,
    double[] known,
    double[] unknown,
    View jumps,
    Repairs repairs,
    Forecasts forecasts) {

  /** Fewer readings than this say too little about what is routine. */
  private static final int LEAST_READINGS = 12;

  /**
   * Takes distinct times in order, and finite values. Returns null if there are too few ordinary
   * readings to learn from, or too few to learn a season that the user gave.
   */
  static @Nullable Analysis of(long[] times, double[] readings, RobustSettings settings) {
    Order order = settings.order();
    int least = Math.max(LEAST_READINGS, order == null ? 0 : order.leastReadings());
    Measured measured = times.length < least ? null : Measured.of(times, readings, settings);
    if (measured == null || measured.ordinaryCount() < least) {
      return null;
    }
    SeriesModel model = measured.fit(settings);
    SeasonLength season = settings.season();
    if (season != null && !season.equals(SeasonLength.NONE) && model.seasons().found().isEmpty()) {
      return null;
    }
    double[] known = knownPart(model, order == null);
    double[] unknown = Views.difference(model.values(), known);
    Repairs byViews = Repairs.of(model.views(), settings.givenChange());
    Forecasts first = Forecasts.of(model, unknown, byViews, settings);
    Jumps.Found jumps = Jumps.find(model, unknown, first, settings.givenChange());
    Repairs repairs = byViews.with(jumps.repairs());
    return new Analysis(
        measured,
        model,
        known,
        unknown,
        jumps.view(),
        repairs,
        jumps.repairs().isEmpty() ? first : first.after(repairs));
  }

  /**
   * The trend is left out if the user gave an ARIMA order, since that model must then handle it.
   */
  private static double[] knownPart(SeriesModel model, boolean withTrend) {
    double[] known = withTrend ? model.trend().clone() : new double[model.values().length];
    for (int i = 0; model.seasons().sharp() && i < known.length; i++) {
      known[i] += model.seasons().effects()[i];
    }
    return known;
  }
}
