package io.oddment.core.season;

import io.oddment.core.Wording;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.TextStyle;
import java.util.Locale;

/** What an analyst would call the readings at one place of a season. */
final class PlaceNames {
  private PlaceNames() {}

  static String of(Timeline timeline, double period, long time) {
    LocalDate date = timeline.clock().date(time);
    LocalTime clock = timeline.clock().timeOfDay(time);
    if (period == timeline.slotsIn(WallClock.WEEK)) {
      String days = date.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH) + "s";
      return timeline.step() < WallClock.DAY ? days + " at " + clock : days;
    } else if (period == timeline.slotsIn(WallClock.DAY)) {
      return "readings at " + clock;
    } else if (period == timeline.slotsIn(WallClock.HOUR)) {
      return "readings at minute " + clock.getMinute() + " of the hour";
    } else if (period == timeline.slotsIn(Cycles.YEAR)) {
      return period <= 12 ? "readings in " + month(date) : dayOfYear(date);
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

  static String dayOfYear(LocalDate date) {
    return "readings around " + date.getDayOfMonth() + " " + month(date);
  }

  private static String month(LocalDate date) {
    return date.getMonth().getDisplayName(TextStyle.FULL, Locale.ENGLISH);
  }
}
