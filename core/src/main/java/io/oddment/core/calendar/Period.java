package io.oddment.core.calendar;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** A length of the local calendar. Periods are numbered from the start of 1970. */
public enum Period {
  HOUR(24, 24, 168),
  DAY(7, 7),
  WEEK(5),
  MONTH(5, 12);

  /** 1970 began on a Thursday, and weeks begin on Monday. */
  static final int DAYS_SINCE_MONDAY = 3;

  private final int levelPeriods;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Integer> cycles;

  Period(int levelPeriods, Integer... cycles) {
    this.levelPeriods = levelPeriods;
    this.cycles = List.of(cycles);
  }

  /**
   * The periods whose median is the level: a whole short cycle, or enough to outvote two faults.
   */
  public int levelPeriods() {
    return levelPeriods;
  }

  /** The lengths after which a table's habits may repeat, shortest first. */
  public List<Integer> cycles() {
    return cycles;
  }

  /** 1, but for the hours that summer time skips or repeats. */
  public int lengthOf(long number, ZoneId zone) {
    return this == HOUR ? new WallClock(zone).timesShown(start(number)) : 1;
  }

  /** Takes microseconds on the local clock. */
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

  /**
   * The periods in which a usual range is learned: four months of days, or three weeks of hours.
   */
  public int memory() {
    return this == HOUR ? 3 * 168 : 120;
  }

  /**
   * Whether this is an hour of a Saturday, Sunday or Monday, which the day before predicts badly.
   */
  public boolean dependsOnWeekday(long number) {
    return this == HOUR && Math.floorMod(Math.floorDiv(number, 24) + DAYS_SINCE_MONDAY - 1, 7) >= 4;
  }

  /** The periods at the same place of the longest cycle, such as "on Mondays". */
  public String nameOfPlace(long number) {
    LocalDateTime start = start(number);
    return switch (this) {
      case HOUR -> "at this hour";
      case DAY -> "on " + CalendarNames.of(start.getDayOfWeek()) + "s";
      case WEEK, MONTH -> "at this time of year";
    };
  }
}
