package io.oddment.core.forecast;

import io.oddment.core.calendar.Horizon;
import io.oddment.core.calendar.NextTimes;
import io.oddment.core.calendar.SeasonLength;
import io.oddment.core.calendar.Timeline;
import io.oddment.core.robust.History;
import io.oddment.core.robust.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Forecasts one series after another. Not thread-safe. */
public final class Forecaster {
  /** Fewer readings are not enough to estimate a level, a slope and the size of the errors. */
  static final int LEAST_READINGS = 5;

  /** Over three years of readings by the quarter hour. Older ones would change no forecast. */
  private static final int MOST_READINGS = 1 << 17;

  private final ForecastSettings settings;

  /**
   * Caches, by degrees of freedom, how many standard deviations the bounds lie from the forecast.
   */
  private final Map<Integer, Double> multiples = new HashMap<>();

  public Forecaster(ForecastSettings settings) {
    this.settings = settings;
  }

  /** An estimate for each coming time; none if the series has too few times to show its step. */
  public List<Estimate> forecast(Samples source) {
    History history = new History();
    while (history.extend(source, 2 * MOST_READINGS, settings.axis().scale())) {
      history.keepLast(MOST_READINGS);
    }
    history.keepLast(MOST_READINGS);
    return history.size() < 2
        ? List.of()
        : forecast(new Timeline(settings.axis(), history.times()), history.values());
  }

  private List<Estimate> forecast(Timeline timeline, double[] readings) {
    long[] times = NextTimes.within(timeline, settings.horizon());
    Groundwork work = groundwork(timeline, readings);
    if (work == null || times.length == 0) {
      return Arrays.stream(times).mapToObj(Estimate::none).toList();
    }
    Grid grid = work.grid();
    double[] values = work.values();
    // The grid ends at the last ordinary reading. Holidays and closed hours after that take up
    // places too, so a coming time can lie further beyond the grid than the horizon's own limit.
    long farthest = (long) MOST_READINGS + Horizon.MOST_STEPS;
    int[] steps =
        Arrays.stream(times)
            .mapToInt(time -> (int) Math.min(farthest, grid.placeOf(time) - grid.size()))
            .toArray();
    int week =
        settings.holidays().isEmpty()
            ? 0
            : (int) Math.min((double) farthest, timeline.slotsInWeek());
    List<Estimate> ahead = project(work, Arrays.stream(steps).max().orElseThrow() + 1 + week);
    HolidayForecast holidays =
        settings.holidays().isEmpty()
            ? null
            : new HolidayForecast(
                timeline,
                readings,
                settings.holidays(),
                work,
                DoubleStream.concat(
                        Arrays.stream(values), ahead.stream().mapToDouble(Estimate::expected))
                    .toArray());
    double lowest = StatUtils.min(readings) < 0 ? Double.NEGATIVE_INFINITY : 0;

    List<Estimate> estimates = new ArrayList<>();
    for (int i = 0; i < times.length; i++) {
      long time = times[i];
      Estimate ordinary =
          ahead.get(steps[i]).at(time).map(value -> work.withMonth(Math.max(lowest, value), time));
      estimates.add(
          (holidays == null ? ordinary : holidays.adjust(ordinary))
              .map(value -> Math.max(lowest, value)));
    }
    return estimates;
  }

  /**
   * Prepares the readings that are not on holidays. Null if they are too few, or do not cover two
   * rounds of a season that the user gave.
   */
  private @Nullable Groundwork groundwork(Timeline timeline, double[] readings) {
    int[] ordinary =
        IntStream.range(0, readings.length)
            .filter(
                i ->
                    HolidayForecast.nameAt(timeline, settings.holidays(), timeline.time(i)) == null)
            .toArray();
    if (ordinary.length < LEAST_READINGS) {
      return null;
    }
    SeasonLength season = settings.season();
    Groundwork work =
        ordinary.length == readings.length
            ? Groundwork.of(timeline, readings, season)
            : Groundwork.of(
                new Timeline(
                    settings.axis(), Arrays.stream(ordinary).mapToLong(timeline::time).toArray()),
                Arrays.stream(ordinary).mapToDouble(i -> readings[i]).toArray(),
                season);
    return season != null && !season.equals(SeasonLength.NONE) && work.periods().isEmpty()
        ? null
        : work;
  }

  /** An estimate for each of the next places after the grid. The caller sets their times. */
  private List<Estimate> project(Groundwork work, int steps) {
    if (work.isSporadic()) {
      SporadicDemand demand = SporadicDemand.of(work.values(), settings.confidence());
      return Collections.nCopies(
          steps, new Estimate(0, demand.expected(), demand.lower(), demand.upper()));
    }
    // The methods square their errors, which would underflow for very small values.
    int exponent =
        Math.getExponent(Arrays.stream(work.values()).map(Math::abs).max().orElseThrow());
    double[] values =
        Arrays.stream(work.values()).map(value -> Math.scalb(value, -exponent)).toArray();
    Projection projection = new Blend(values, Methods.of(values, work.periods())).project(steps);
    double multiple = multiples.computeIfAbsent(projection.evidence(), this::multiple);
    List<Estimate> estimates = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      double expected = Math.scalb(projection.expected()[step], exponent);
      double margin = Math.scalb(multiple * projection.deviations()[step], exponent);
      estimates.add(new Estimate(0, expected, expected - margin, expected + margin));
    }
    return estimates;
  }

  private double multiple(int freedom) {
    return new TDistribution(null, freedom)
        .inverseCumulativeProbability((1 + settings.confidence()) / 2);
  }
}
