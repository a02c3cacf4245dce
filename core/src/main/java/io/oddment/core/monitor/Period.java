package io.oddment.core.monitor;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/** A length of the local calendar. Periods are numbered from the start of 1970. */
public enum Period {
  HOUR(24, 24, 168),
  DAY(7, 7),
  WEEK(5),
  MONTH(5, 12);

  private static final long HOUR_MICROS = 3_600_000_000L;

  /** 1970 began on a Thursday, and weeks begin on Monday. */
  private static final int DAYS_SINCE_MONDAY = 3;

  /**
   * The periods whose median is the level: a whole short cycle, or enough to outvote two faults.
   */
  final int levelPeriods;

  /** The lengths after which a table's habits may repeat, shortest first. */
  @SuppressWarnings("ImmutableEnumChecker")
  final List<Integer> cycles;

  Period(int levelPeriods, Integer... cycles) {
    this.levelPeriods = levelPeriods;
    this.cycles = List.of(cycles);
  }

  /** Takes microseconds on the local clock. */
  public long numberOf(long micros) {
    long hours = Math.floorDiv(micros, HOUR_MICROS);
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

  /**
   * The periods in which a usual range is learned: four months of days, or three weeks of hours.
   */
  int memory() {
    return this == HOUR ? 3 * 168 : 120;
  }

  /**
   * Whether this is an hour of a Saturday, Sunday or Monday, which the day before predicts badly.
   */
  boolean dependsOnWeekday(long number) {
    return this == HOUR && Math.floorMod(Math.floorDiv(number, 24) + DAYS_SINCE_MONDAY - 1, 7) >= 4;
  }

  /** The periods at the same place of the longest cycle, such as "on Mondays". */
  String nameOfPlace(long number) {
    LocalDateTime start = start(number);
    return switch (this) {
      case HOUR -> "at this hour";
      case DAY -> "on " + start.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH) + "s";
      case WEEK, MONTH -> "at this time of year";
    };
  }
}
