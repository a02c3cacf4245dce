package io.oddment.core.calendar;

import java.time.LocalDateTime;

/** A part of the calendar that gets statistics of its own. */
public enum CalendarPart {
  HOUR_OF_DAY,
  DAY_OF_WEEK,
  HOUR_OF_WEEK,
  MONTH,
  DAY_OF_MONTH;

  /** Hours count from 0, weekdays from 0 on Monday, and months and their days from 1. */
  public int of(LocalDateTime time) {
    int day = time.getDayOfWeek().getValue() - 1;
    return switch (this) {
      case HOUR_OF_DAY -> time.getHour();
      case DAY_OF_WEEK -> day;
      case HOUR_OF_WEEK -> day * 24 + time.getHour();
      case DAY_OF_MONTH -> time.getDayOfMonth();
      case MONTH -> time.getMonthValue();
    };
  }
}
