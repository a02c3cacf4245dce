package io.oddment.core.calendar;

import java.time.LocalDate;
import java.util.Optional;

/**
 * The ways to specify the day on which a monthly job runs. Each gives a date a number, called its
 * place in the month.
 */
public enum MonthPlace {
  DAY_OF_MONTH,
  DAYS_LEFT,
  BUSINESS_DAY,
  BUSINESS_DAYS_LEFT,
  /** Such as the first Monday. */
  WEEKDAY_OF_MONTH;

  /** Every place is below this. */
  public static final int PLACES = 36;

  /** The place of a weekend day in the two ways that count business days. */
  static final int NONE = PLACES - 1;

  /** The place of a date. A job that is scheduled in this way runs on dates with the same place. */
  public int of(LocalDate date) {
    return switch (this) {
      case DAY_OF_MONTH -> date.getDayOfMonth();
      case DAYS_LEFT -> date.lengthOfMonth() - date.getDayOfMonth();
      case BUSINESS_DAY -> BusinessDays.includes(date) ? BusinessDays.earlierInMonth(date) : NONE;
      case BUSINESS_DAYS_LEFT ->
          BusinessDays.includes(date) ? BusinessDays.laterInMonth(date) : NONE;
      case WEEKDAY_OF_MONTH ->
          (date.getDayOfMonth() - 1) / 7 * 7 + date.getDayOfWeek().getValue() - 1;
    };
  }

  /** The day at the same place of an earlier month, if that month has one. */
  public Optional<LocalDate> monthsBefore(LocalDate date, int months) {
    int place = of(date);
    LocalDate first = date.withDayOfMonth(1).minusMonths(months);
    return first
        .datesUntil(first.plusMonths(1))
        .filter(day -> place != NONE && of(day) == place)
        .findFirst();
  }
}
