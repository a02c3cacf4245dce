package io.oddment.ingest.text;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date with an optional time, scanned but not yet tied to an order of day and month. It takes any
 * separators, month names, stray spaces, AM and PM, and offsets. A hand-written scanner does this
 * once, where a list of formatters would try, and throw, for each spelling.
 */
public final class TimeText {
  private static final int LONGEST = 64;

  /** Two-digit years from this one on are in the 1900s, as in POSIX. */
  private static final int CENTURY_PIVOT = 69;

  private final String text;
  private int position;
  private int digitsRead;
  private int hourStart;

  private final int[] parts = new int[3];
  private final int[] widths = new int[3];
  private int monthPart = -1;
  private char separator;
  private @Nullable LocalTime time;
  private @Nullable ZoneOffset offset;

  private TimeText(String text) {
    this.text = text;
  }

  /** Null if the text has not the shape of a date. */
  public static @Nullable TimeText scan(String text) {
    TimeText scanned = new TimeText(text);
    return text.length() <= LONGEST && scanned.scanDate() && scanned.scanTime() ? scanned : null;
  }

  public boolean hasTime() {
    return time != null;
  }

  public boolean hasOffset() {
    return offset != null;
  }

  /** The date and what follows it, of a text that {@link #hasTime}. */
  public String beforeHour() {
    return text.substring(0, hourStart);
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
    year += widths[yearFirst ? 0 : 2] == 4 ? 0 : year < CENTURY_PIVOT ? 2000 : 1900;
    int month = parts[!yearFirst && monthFirst ? 0 : 1];
    int day = parts[yearFirst ? 2 : monthFirst ? 1 : 0];
    return month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(Year.isLeap(year))
        ? LocalDate.of(year, month, day)
        : null;
  }

  /** Microseconds since 1970 on the given date, in the text's own offset or else in the zone. */
  public long micros(LocalDate date, ZoneId zone) {
    LocalDateTime local = date.atTime(requireNonNullElse(time, LocalTime.MIDNIGHT));
    long seconds =
        offset != null
            ? local.toEpochSecond(offset)
            : local.toEpochSecond(zone.getRules().getOffset(local));
    return seconds * 1_000_000 + local.getLong(ChronoField.MICRO_OF_SECOND);
  }

  private boolean scanDate() {
    skip(" ");
    if (Character.isLetter(peek()) && !CalendarWords.isWeekday(word())) {
      position = 0;
    }
    skip(" ,.");
    for (int i = 0; i < 3; i++) {
      if (i > 0 && !scanSeparator(i)) {
        return false;
      }
      if (isDigit(peek())) {
        parts[i] = number(8);
        widths[i] = digitsRead;
        if (i == 0 && digitsRead == 8) {
          return scanCompact();
        }
        skipOrdinalSuffix();
      } else {
        parts[i] = CalendarWords.month(word());
        if (parts[i] == 0 || monthPart >= 0 || i == 2) {
          return false;
        }
        monthPart = i;
      }
    }
    skip("日일");
    boolean yearFirst = widths[0] == 4 && widths[2] <= 2;
    // Versions such as 1.2.10 are not dates.
    boolean shortYear =
        widths[2] == 2 && (separator != '.' || monthPart >= 0 || widths[0] + widths[1] == 4);
    return widths[1] <= 2
        && (yearFirst || (widths[0] <= 2 && (widths[2] == 4 || shortYear)))
        && (monthPart >= 0 || separator != ' ');
  }

  private boolean scanSeparator(int beforePart) {
    char first = peek();
    int start = position;
    skip("-/., 年月년월");
    boolean consistent = beforePart == 1 || monthPart >= 0 || first == separator || first > 127;
    separator = beforePart == 1 ? first : separator;
    return consistent
        && (first != ',' || monthPart >= 0)
        && (position > start || monthPart == beforePart - 1 || Character.isLetter(first));
  }

  /** Such as 20240403T080500. Without the T it would be a number. */
  private boolean scanCompact() {
    int digits = parts[0];
    parts[0] = digits / 10_000;
    parts[1] = digits / 100 % 100;
    parts[2] = digits % 100;
    widths[0] = 4;
    return peek() == 'T';
  }

  private boolean scanTime() {
    int start = position;
    skip(" Tt_,");
    if (position == text.length()) {
      return true;
    }
    hourStart = position;
    boolean compact = separator == 0 && monthPart < 0;
    int hour =
        position > start || peek() == ':' || text.charAt(position - 1) > 127 ? field(true) : -1;
    int minute = field(compact);
    int second =
        compact
            ? isDigit(peek()) ? field(true) : 0
            : peek() == ':' || peek() == '.' ? field(false) : 0;
    int nanos = 0;
    if (peek() == '.' || peek() == ',') {
      position++;
      nanos = number(9) * (int) Math.pow(10, 9 - digitsRead);
    }
    skip(" \u00a0\u202f");
    String suffix = word();
    if (suffix.equalsIgnoreCase("am") || suffix.equalsIgnoreCase("pm")) {
      hour = hour < 1 || hour > 12 ? -1 : hour % 12 + (suffix.equalsIgnoreCase("pm") ? 12 : 0);
      skip(" ");
      suffix = word();
    }
    if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 59) {
      return false;
    }
    time = LocalTime.of(hour, minute, second, nanos);
    return (suffix.isEmpty() && position == text.length()) || scanOffset(suffix);
  }

  /** One or two digits, after a colon or a point unless {@code bare}; -1 if they are not there. */
  private int field(boolean bare) {
    if (peek() == ':' || peek() == '.') {
      position++;
      skip(" ");
    } else if (!bare) {
      return -1;
    }
    int value = number(2);
    return digitsRead == 0 ? -1 : value;
  }

  private boolean scanOffset(String name) {
    String rest = text.substring(position).strip();
    if (!(name.isEmpty() || List.of("Z", "UTC", "GMT").contains(name.toUpperCase(Locale.ROOT)))) {
      return false;
    }
    try {
      offset = rest.isEmpty() ? ZoneOffset.UTC : ZoneOffset.of(rest);
      return true;
    } catch (DateTimeException notAnOffset) {
      return false;
    }
  }

  private void skipOrdinalSuffix() {
    if (peek() >= 'n'
        && Stream.of("st", "nd", "rd", "th")
            .anyMatch(suffix -> text.startsWith(suffix, position))) {
      position += 2;
    }
  }

  private int number(int mostDigits) {
    int value = 0;
    for (digitsRead = 0; digitsRead < mostDigits && isDigit(peek()); digitsRead++) {
      value = value * 10 + text.charAt(position++) - '0';
    }
    return value;
  }

  private String word() {
    int start = position;
    while (Character.isLetter(peek())) {
      position++;
    }
    return start == position ? "" : text.substring(start, position);
  }

  private void skip(String characters) {
    while (position < text.length() && !isDigit(peek()) && characters.indexOf(peek()) >= 0) {
      position++;
    }
  }

  private char peek() {
    return position < text.length() ? text.charAt(position) : 0;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
