package io.oddment.core.robust;

import io.oddment.core.seriesmodel.Noise;
import io.oddment.core.seriesmodel.SeriesModel;
import io.oddment.core.seriesmodel.View;
import io.oddment.core.seriesmodel.Views;
import io.oddment.core.stats.Ranks;
import java.util.Arrays;

/**
 * The two views that can judge a reading without any later one. Their limits are learned in the
 * same way as those of the other views.
 *
 * @param errors the departures from the forecast
 * @param levels the departures from {@code level} plus the seasonal effect
 * @param level the median of the latest values without their season
 */
record PastViews(View errors, View levels, double level) {
  /** As many readings as the widest view has. */
  private static final int LEVEL_READINGS = 1024;

  /**
   * With fewer readings the level view gets no weight, since a series whose level drifts may not
   * have shown that yet.
   */
  private static final int LEAST_FOR_LEVEL = 256;

  static PastViews of(Analysis learned) {
    SeriesModel model = learned.model();
    Views views = model.views();
    int count = model.values().length;
    double[] missed = new double[count];
    Arrays.setAll(missed, i -> learned.unknown()[i] - learned.forecasts().expected(i));
    double[] flat = Views.difference(model.values(), model.seasons().effects());
    double level = Ranks.median(flat, Math.max(0, count - LEVEL_READINGS), count);
    Arrays.setAll(flat, i -> flat[i] - level);
    Noise noise = views.near().noise().withoutSpells();
    View levels =
        views
            .learner()
            .withoutFaults()
            .noBetterThan(Views.leastUsual(model.seasons()))
            .view(0, flat, noise);
    // The drift is not subtracted here, so the level has little weight in a series that keeps
    // rising.
    double weight =
        count < LEAST_FOR_LEVEL
            ? 0
            : Math.min(
                views.regularity(), Views.regularityOf(views.swing(), levels.routine().usual()));
    return new PastViews(views.learner().view(0, missed, noise), levels.weighted(weight), level);
  }
}
