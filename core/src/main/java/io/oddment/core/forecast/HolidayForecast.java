package io.oddment.core.forecast;

import io.oddment.core.calendar.Holidays;
import io.oddment.core.calendar.Timeline;
import io.oddment.core.seriesmodel.PastHolidays;
import io.oddment.core.seriesmodel.Scale;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts a holiday from how earlier holidays of the same name differed from the ordinary days
 * around them.
 */
final class HolidayForecast {
  /**
   * Every day off is also recorded under this name, which no real holiday has. A day off whose own
   * name has not occurred before is then forecast from the other days off.
   */
  private static final String ANY_DAY_OFF = "";

  /**
   * A holiday may exceed the ordinary forecast by at most this many times the range of the
   * readings, which leaves room for years of growth. The cap is needed on a logarithmic scale,
   * where a past spike above a level near zero is a huge ratio that would multiply the forecast.
   */
  private static final double MOST_RANGES = 5;

  private final Timeline timeline;
  private final Holidays holidays;
  private final Grid grid;
  private final Scale scale;
  private final double mostAdded;
  private final PastHolidays past = new PastHolidays();

  /** The value of an ordinary day at each place of the grid, in the unit of the scale. */
  private final double[] ordinary;

  /** The mean of {@link #ordinary} over the week around each place. */
  private final double[] levels;

  /**
   * Learns from the past holidays among the readings.
   *
   * @param readings all the readings, including those on holidays
   * @param course the ordinary values on the grid, followed by their forecasts
   */
  HolidayForecast(
      Timeline timeline, double[] readings, Holidays holidays, Groundwork work, double[] course) {
    this.timeline = timeline;
    this.holidays = holidays;
    this.grid = work.grid();
    this.scale = work.scale();
    this.mostAdded = MOST_RANGES * (StatUtils.max(readings) - StatUtils.min(readings));
    this.ordinary = Arrays.stream(course).map(scale::toModel).toArray();
    int week = (int) Math.round(timeline.slotsInWeek());
    this.levels =
        week > 1 && ordinary.length >= 2 * week ? Season.centredMeans(ordinary, week) : ordinary;
    for (int i = 0; i < readings.length; i++) {
      long time = timeline.time(i);
      double value = scale.toModel(readings[i]);
      daysAt(time, value).forEach(past::add);
    }
  }

  /**
   * The name of the holiday at a time, or null if there is none. In a weekly series, a week that
   * contains a holiday counts as that holiday. A series with longer steps has no holidays.
   */
  static @Nullable String nameAt(Timeline timeline, Holidays holidays, long time) {
    if (holidays.isEmpty() || timeline.slotsInWeek() < 1) {
      return null;
    }
    LocalDate date = timeline.date(time);
    return timeline.slotsInWeek() == 1
        ? holidays.nameOfWeek(date.with(DayOfWeek.MONDAY))
        : holidays.nameOf(date);
  }

  /**
   * Turns the estimate for an ordinary day into one for the holiday at its time, if there is one.
   * The bounds cover the range of what the earlier holidays of that name imply for this day.
   */
  Estimate adjust(Estimate usual) {
    for (PastHolidays.Day day : daysAt(usual.time(), Double.NaN)) {
      OptionalDouble expected = past.expect(day);
      if (expected.isPresent()) {
        double margin = scale.toModel(usual.upper()) - scale.toModel(usual.expected());
        PastHolidays.Comparison seen = past.compare(day, margin).orElseThrow();
        double highest =
            day.name().equals(ANY_DAY_OFF) ? Math.max(seen.high(), day.ordinary()) : seen.high();
        return new Estimate(
                usual.time(),
                expected.getAsDouble(),
                seen.low() - seen.limit(),
                highest + seen.limit())
            .map(value -> Math.min(scale.toReading(value), usual.expected() + mostAdded));
      }
    }
    return usual;
  }

  /**
   * The holiday at a time under its own name and then, if it is a day off, under {@link
   * #ANY_DAY_OFF}. Empty for an ordinary day.
   */
  private List<PastHolidays.Day> daysAt(long time, double value) {
    String name = nameAt(timeline, holidays, time);
    long place = name == null ? -1 : grid.placeOf(time);
    if (name == null || place < 0 || place >= ordinary.length) {
      return List.of();
    }
    return (holidays.isOff(timeline.date(time)) ? Stream.of(name, ANY_DAY_OFF) : Stream.of(name))
        .map(
            each ->
                new PastHolidays.Day(
                    each,
                    timeline.stepOfDay(time),
                    time,
                    value,
                    levels[(int) place],
                    ordinary[(int) place]))
        .toList();
  }
}
