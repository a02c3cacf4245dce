package io.oddment.core.robust;

import io.oddment.core.calendar.Timeline;
import io.oddment.core.seriesmodel.Routine;
import io.oddment.core.seriesmodel.SeriesModel;
import java.util.stream.IntStream;

/**
 * What the robust method learns about a series. If the series is learned in {@link Parts}, the gaps
 * are counted in all of them, and the other facts come from the last part. A number that is not
 * known is NaN.
 *
 * @param step in the unit of the times
 * @param seasonLength in readings; 0 for none
 * @param noise the standard deviation of a reading's departure from its neighbours, estimated from
 *     the 90th percentile as if the departures were Gaussian
 * @param minChange the least departure from its neighbours that is flagged
 */
public record SeriesFacts(
    double step, long gaps, int seasonLength, double noise, double minChange) {
  /** Reads the source to its end. */
  public static SeriesFacts of(RobustSettings settings, Samples source) {
    Parts parts = new Parts(settings, source);
    long gaps = 0;
    double step = Double.NaN;
    while (parts.next() && parts.history().size() > 1) {
      Timeline timeline = parts.history().timeline(settings);
      gaps +=
          IntStream.range(parts.first(), parts.end()).filter(i -> timeline.stepsTo(i) > 1).count();
      step = timeline.step();
    }
    Analysis learned = parts.analysis();
    if (learned == null) {
      return new SeriesFacts(step, gaps, 0, Double.NaN, Double.NaN);
    }
    SeriesModel model = learned.model();
    Routine routine = model.views().near().routine();
    int seasonLength = model.seasons().strongest().map(effect -> effect.cycle().length()).orElse(0);
    double typical = model.scale().toModel(model.typical());
    return new SeriesFacts(
        step,
        gaps,
        seasonLength,
        routine.usual() / Routine.GAUSSIAN_USUAL * model.scale().slopeAt(model.typical()),
        model.scale().isRatio()
            ? model.typical() - model.scale().toReading(typical - routine.limit())
            : routine.limit());
  }
}
