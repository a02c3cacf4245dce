package io.oddment.core.seriesmodel;

import io.oddment.core.calendar.SeasonLength;
import io.oddment.core.calendar.Timeline;
import io.oddment.core.season.Seasons;
import io.oddment.core.stats.Ranks;
import org.jspecify.annotations.Nullable;

/**
 * What a series is expected to be at any time, and how far it routinely strays there. It is learned
 * in three stages, each from the one before: the scale, the seasons and the views.
 *
 * <p>A model is immutable, and callers must not change its arrays. {@code lowest}, {@code highest}
 * and {@code typical} are in the series' own unit, and the other numbers in the unit of its scale.
 *
 * @param values one for each time of the timeline
 * @param drift the usual change per step
 * @param trend what the drift has added up to at each reading
 * @param typical the median of the values as they were given
 */
public record SeriesModel(
    Timeline timeline,
    Scale scale,
    double[] values,
    Seasons seasons,
    double drift,
    double[] trend,
    Views views,
    double lowest,
    double highest,
    double typical) {

  /**
   * Takes a finite value for each time, and at least {@link Levels#BLOCK} of them.
   *
   * @param season null to look for it
   * @param mayUseRatios false to keep to the values' own unit
   */
  public static SeriesModel fit(
      Timeline timeline, double[] given, @Nullable SeasonLength season, boolean mayUseRatios) {
    Scale scale = mayUseRatios ? Scale.of(timeline, given) : Scale.LINEAR;
    double[] values = scale.toModel(given);
    Seasons seasons = Seasons.of(timeline, values, season);
    double[] adjusted = Views.difference(values, seasons.effects());
    double drift = new Levels(adjusted).drift(timeline);
    double[] trend = trendOf(timeline, adjusted, drift);
    double typical = Ranks.typical(given.length, i -> given[i]);
    Views views =
        Views.of(
            timeline,
            values,
            seasons,
            trend,
            Resolution.of(given) / scale.slopeAt(typical),
            scale.isRatio());
    double lowest = given[0];
    double highest = given[0];
    for (double value : given) {
      lowest = value < lowest ? value : lowest;
      highest = value > highest ? value : highest;
    }
    return new SeriesModel(
        timeline, scale, values, seasons, drift, trend, views, lowest, highest, typical);
  }

  private static double[] trendOf(Timeline timeline, double[] adjusted, double drift) {
    double[] trend = new double[adjusted.length];
    for (int i = 1; i < trend.length; i++) {
      trend[i] = trend[i - 1] + rise(drift, timeline.stepsTo(i), adjusted[i] - adjusted[i - 1]);
    }
    return trend;
  }

  /**
   * What a drift adds over some steps. Across a gap it is the series' actual {@code change},
   * clamped between the drift of one step and that of all the steps. Otherwise a slight drift,
   * summed over a long gap, would look like a jump.
   */
  public static double rise(double drift, long steps, double change) {
    return steps == 1 ? drift : Ranks.middle(change, drift, drift * steps);
  }

  /**
   * What the series would be at a time without its seasons: the median of the readings around it.
   */
  public double levelAt(long time) {
    int next = timeline.readingsBefore(time);
    int from = Math.max(0, next - Views.NEAR_REACH);
    int to = Math.min(values.length, next + Views.NEAR_REACH);
    return Ranks.typical(to - from, i -> values[from + i] - seasons.effects()[from + i]);
  }

  /** The level and the seasons at any time, whether or not it has a reading. */
  public double expectedAt(long time) {
    int next = timeline.readingsBefore(time);
    return levelAt(time)
        + (next == values.length ? seasons.effectAt(time) : seasons.effectNear(time, next));
  }

  /** How far from {@link #expectedAt} a reading at a time may be before it stands out. */
  public double limitAt(long time) {
    return views.near().limitNear(time, Math.min(values.length - 1, timeline.readingsBefore(time)));
  }
}
