package io.oddment.ingest.text;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import org.jspecify.annotations.Nullable;

/** A date with an optional time, scanned but not yet tied to an order of day and month. */
public final class TimeText {
  /** Longer text is not tried, since no date needs as many characters. */
  static final int LONGEST = 64;

  /** Two-digit years from this one on are in the 1900s, as in POSIX. */
  private static final int CENTURY_PIVOT = 69;

  private final String text;
  private final int[] parts;
  private final int[] widths;
  private final int monthPart;
  private final char separator;
  private final @Nullable Clock clock;

  /**
   * The time of day.
   *
   * @param start where the hour begins in the text
   * @param endsDay whether it is 24:00, which is the next day's midnight
   */
  record Clock(int start, LocalTime time, boolean endsDay, @Nullable ZoneOffset offset) {}

  /** Takes the date's three numbers as written, their digits, and which is a month's name or -1. */
  TimeText(
      String text,
      int[] parts,
      int[] widths,
      int monthPart,
      char separator,
      @Nullable Clock clock) {
    this.text = text;
    this.parts = parts;
    this.widths = widths;
    this.monthPart = monthPart;
    this.separator = separator;
    this.clock = clock;
  }

  /** Null if the text has not the shape of a date. */
  public static @Nullable TimeText scan(String text) {
    return text.length() <= LONGEST ? TimeScanner.scan(text) : null;
  }

  /** For text that is known to be a time: also a month, and digits that would else be a number. */
  public static @Nullable TimeText scanKnown(String text) {
    TimeText time = scan(text);
    if (time == null) {
      time = ShortTimes.compact(text);
    }
    return time == null ? ShortTimes.month(text) : time;
  }

  static TimeText ofDate(String text, int year, int month, int day) {
    return new TimeText(text, new int[] {year, month, day}, new int[] {4, 0, 0}, -1, '\0', null);
  }

  /** The year that two digits stand for. */
  public static int fullYear(int twoDigits) {
    return twoDigits + (twoDigits < CENTURY_PIVOT ? 2000 : 1900);
  }

  /** Whether some order makes it a date. */
  public boolean isValid() {
    return date(DateOrder.DMY) != null
        || date(DateOrder.MDY) != null
        || date(DateOrder.YMD) != null;
  }

  /** Whether no part has four digits, so that the year may be first or last. */
  public boolean hasShortYear() {
    return widths[0] != 4 && widths[2] != 4;
  }

  boolean mayStartWithYear() {
    return widths[0] == 4 || (widths[0] == 2 && widths[2] <= 2);
  }

  boolean hasMonthName() {
    return monthPart >= 0;
  }

  /** From 0 to 24. */
  int hour() {
    if (clock == null) {
      return 0;
    }
    return clock.endsDay() ? 24 : clock.time().getHour();
  }

  public boolean hasTime() {
    return clock != null;
  }

  public boolean hasOffset() {
    return clock != null && clock.offset() != null;
  }

  /** The date and what follows it, of a text that {@link #hasTime}. */
  public String beforeHour() {
    return text.substring(0, requireNonNull(clock).start());
  }

  /** Dates with points are day first wherever they are used. */
  public boolean isDotted() {
    return separator == '.';
  }

  /**
   * The date under an order, which a four-digit year in front or a month's name overrules; or null.
   */
  public @Nullable LocalDate date(DateOrder order) {
    boolean yearFirst =
        widths[0] == 4 || (order == DateOrder.YMD && widths[2] <= 2 && monthPart != 0);
    boolean monthFirst = monthPart == 0 || (monthPart < 0 && order == DateOrder.MDY);
    if (!yearFirst && monthPart < 0 && order == DateOrder.YMD) {
      return null;
    }
    int year = parts[yearFirst ? 0 : 2];
    year = widths[yearFirst ? 0 : 2] == 4 ? year : fullYear(year);
    int month = parts[!yearFirst && monthFirst ? 0 : 1];
    int day = parts[yearFirst ? 2 : monthFirst ? 1 : 0];
    return month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(Year.isLeap(year))
        ? LocalDate.of(year, month, day)
        : null;
  }

  /** Microseconds since 1970 on the given date, in the text's own offset or else in the zone. */
  public long micros(LocalDate date, ZoneId zone) {
    LocalDateTime local =
        clock == null
            ? date.atStartOfDay()
            : date.plusDays(clock.endsDay() ? 1 : 0).atTime(clock.time());
    ZoneOffset offset = clock == null ? null : clock.offset();
    long seconds =
        offset != null
            ? local.toEpochSecond(offset)
            : local.toEpochSecond(zone.getRules().getOffset(local));
    return seconds * 1_000_000 + local.getLong(ChronoField.MICRO_OF_SECOND);
  }
}
