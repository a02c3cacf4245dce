package io.oddment.core.calendar;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;

/** A unit of the local calendar. Periods are numbered from the start of 1970. */
public enum Period {
  HOUR,
  DAY,
  WEEK,
  MONTH;

  /** 1970 began on a Thursday, and weeks begin on Monday. */
  static final int DAYS_SINCE_MONDAY = 3;

  /**
   * The length of a period as a multiple of the usual length. Summer time changes it for hours and
   * days: a skipped hour has 0, and a repeated hour 2.
   */
  public double lengthOf(long number, ZoneId zone) {
    LocalDateTime start = start(number);
    return switch (this) {
      case HOUR -> new WallClock(zone).timesShown(start);
      case DAY ->
          Duration.between(start.atZone(zone), start.plusDays(1).atZone(zone)).toMinutes() / 1440.0;
      case WEEK, MONTH -> 1;
    };
  }

  /** The number of the period that holds a time, given in microseconds on the local clock. */
  public long numberOf(long micros) {
    long hours = Math.floorDiv(micros, WallClock.HOUR);
    long days = Math.floorDiv(hours, 24);
    return switch (this) {
      case HOUR -> hours;
      case DAY -> days;
      case WEEK -> Math.floorDiv(days + DAYS_SINCE_MONDAY, 7);
      case MONTH ->
          ChronoUnit.MONTHS.between(LocalDate.EPOCH, LocalDate.ofEpochDay(days).withDayOfMonth(1));
    };
  }

  public long numberOf(LocalDateTime time) {
    return numberOf(microsOf(time));
  }

  public LocalDateTime start(long number) {
    LocalDateTime epoch = LocalDate.EPOCH.atStartOfDay();
    return switch (this) {
      case HOUR -> epoch.plusHours(number);
      case DAY -> epoch.plusDays(number);
      case WEEK -> epoch.plusDays(7 * number - DAYS_SINCE_MONDAY);
      case MONTH -> epoch.plusMonths(number);
    };
  }

  public static long microsOf(LocalDateTime time) {
    return time.toEpochSecond(ZoneOffset.UTC) * 1_000_000
        + time.getLong(ChronoField.MICRO_OF_SECOND);
  }

  /** Words for the periods that are comparable with this one, such as "on Mondays". */
  public String nameOfPlace(long number) {
    LocalDateTime start = start(number);
    return switch (this) {
      case HOUR -> "at this hour";
      case DAY -> "on " + CalendarNames.of(start.getDayOfWeek()) + "s";
      case WEEK, MONTH -> "at this time of year";
    };
  }
}
