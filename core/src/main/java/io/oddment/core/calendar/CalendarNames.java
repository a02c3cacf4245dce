package io.oddment.core.calendar;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Locale;

/** Weekdays and months as reasons name them, in English whatever the locale. */
public final class CalendarNames {
  private CalendarNames() {}

  public static String of(DayOfWeek day) {
    return day.getDisplayName(TextStyle.FULL, Locale.ENGLISH);
  }

  public static String of(Month month) {
    return month.getDisplayName(TextStyle.FULL, Locale.ENGLISH);
  }

  /** Such as "25 December". */
  public static String withoutYear(LocalDate date) {
    return date.getDayOfMonth() + " " + of(date.getMonth());
  }
}
