package io.oddment.core.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;

/** Counts the days from Monday to Friday. */
final class BusinessDays {

  private BusinessDays() {}

  static boolean includes(LocalDate date) {
    return date.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0;
  }

  /** 0 on the first business day of a month. */
  static int earlierInMonth(LocalDate date) {
    long day = date.toEpochDay();
    return (int) (before(day) - before(day - date.getDayOfMonth() + 1));
  }

  /** 0 on the last business day of a month. */
  static int laterInMonth(LocalDate date) {
    long next = date.toEpochDay() + 1;
    return (int) (before(next + date.lengthOfMonth() - date.getDayOfMonth()) - before(next));
  }

  private static long before(long epochDay) {
    long days = epochDay + Period.DAYS_SINCE_MONDAY;
    return 5 * Math.floorDiv(days, 7) + Math.min(5, Math.floorMod(days, 7));
  }
}
