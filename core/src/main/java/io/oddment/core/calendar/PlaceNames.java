package io.oddment.core.calendar;

import io.oddment.core.Wording;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;

/** What an analyst would call the readings at one place of a season. */
final class PlaceNames {
  private PlaceNames() {}

  static String of(Timeline timeline, double period, long time) {
    LocalDate date = timeline.clock().date(time);
    LocalTime clock = timeline.clock().timeOfDay(time);
    if (period == timeline.slotsIn(WallClock.WEEK)) {
      return timeline.step() < WallClock.DAY ? weekdays(date) + " at " + clock : weekdays(date);
    } else if (period == timeline.slotsIn(2.0 * WallClock.WEEK)
        && timeline.step() == WallClock.DAY) {
      return "alternate " + weekdays(date);
    } else if (period == timeline.slotsIn(WallClock.DAY)) {
      return "readings at " + clock;
    } else if (period == timeline.slotsIn(WallClock.HOUR)) {
      return "readings at minute " + clock.getMinute() + " of the hour";
    } else if (period == timeline.slotsIn(Cycles.YEAR)) {
      return period <= 12 ? "readings in " + CalendarNames.of(date.getMonth()) : dayOfYear(date);
    }
    return counted(period);
  }

  static String counted(double period) {
    return "readings at this point of the cycle of " + Math.round(period);
  }

  static String beforeEndOfMonth(LocalDate date) {
    int left = date.lengthOfMonth() - date.getDayOfMonth();
    return left == 0
        ? "readings on the last day of the month"
        : "readings " + Wording.duration(Duration.ofDays(left)) + " before the last of the month";
  }

  /**
   * {@code away} is the number of business days from the date to the first or last one of its
   * month. {@code end} is "first" or "last", and {@code side} is "after" or "before".
   */
  static String businessDay(LocalDate date, int away, String end, String side) {
    if (!BusinessDays.includes(date)) {
      return weekdays(date);
    }
    String place = "the " + end + " business day of the month";
    return away == 0
        ? "readings on " + place
        : "readings "
            + away
            + (away == 1 ? " business day " : " business days ")
            + side
            + " "
            + place;
  }

  private static String weekdays(LocalDate date) {
    return CalendarNames.of(date.getDayOfWeek()) + "s";
  }

  static String dayOfYear(LocalDate date) {
    return "readings around " + CalendarNames.withoutYear(date);
  }
}
