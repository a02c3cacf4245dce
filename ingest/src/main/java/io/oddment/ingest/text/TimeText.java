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
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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

  /**
   * Daily records begin in the 1700s; beyond these years, eight digits are likelier something else.
   */
  private static final int FIRST_COMPACT_YEAR = 1700;

  private static final int LAST_COMPACT_YEAR = 2199;

  /** Ten digits that begin with 17 are today's seconds since 1970. */
  private static final int FIRST_COMPACT_HOUR_YEAR = 1800;

  private static final Pattern YEAR_AND_MONTH =
      Pattern.compile("(\\d{4})(?:[-/](\\d\\d?)|-?M(\\d\\d)|[- ](\\p{L}{3,}))");
  private static final Pattern MONTH_AND_YEAR =
      Pattern.compile("(?:(\\d\\d?)[-/]|(\\p{L}{3,})\\.?[- ])(\\d{4})");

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
  private boolean endsDay;

  private TimeText(String text) {
    this.text = text;
  }

  /** Null if the text has not the shape of a date. */
  public static @Nullable TimeText scan(String text) {
    TimeText scanned = new TimeText(text);
    return text.length() <= LONGEST && scanned.scanDate() && scanned.scanTime() ? scanned : null;
  }

  /** For text that is known to be a time: also a month, and digits that would else be a number. */
  public static @Nullable TimeText scanKnown(String text) {
    TimeText time = scan(text);
    if (time == null) {
      time = compact(text);
    }
    return time == null ? month(text) : time;
  }

  /** A valid yyyyMM, yyyyMMdd, or that with HH, HHmm or HHmmss; or null. */
  public static @Nullable TimeText compact(String text) {
    int length = text.length();
    if (length < 6
        || length > 14
        || length % 2 != 0
        || !text.chars().allMatch(c -> isDigit((char) c))) {
      return null;
    }
    int year = Integer.parseInt(text, 0, 4, 10);
    if (year < (length == 10 ? FIRST_COMPACT_HOUR_YEAR : FIRST_COMPACT_YEAR)
        || year > LAST_COMPACT_YEAR) {
      return null;
    }
    TimeText time;
    if (length <= 8) {
      time =
          ofDate(
              text,
              year,
              Integer.parseInt(text, 4, 6, 10),
              length == 6 ? 1 : Integer.parseInt(text, 6, 8, 10));
    } else {
      time = scan(text.substring(0, 8) + 'T' + text.substring(8) + (length == 10 ? "00" : ""));
    }
    return time != null && time.isValid() ? time : null;
  }

  /** The first day of a month such as 2024-01, 2024M01, 01/2024 or Jan 2024; or null. */
  public static @Nullable TimeText month(String text) {
    if (text.length() > LONGEST) {
      return null;
    }
    Matcher parts = YEAR_AND_MONTH.matcher(text);
    boolean yearFirst = parts.matches();
    if (!yearFirst && !parts.usePattern(MONTH_AND_YEAR).matches()) {
      return null;
    }
    int yearGroup = yearFirst ? 1 : 3;
    String month =
        IntStream.rangeClosed(1, parts.groupCount())
            .filter(group -> group != yearGroup)
            .mapToObj(parts::group)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow();
    TimeText time =
        ofDate(
            text,
            Integer.parseInt(parts.group(yearGroup)),
            isDigit(month.charAt(0)) ? Integer.parseInt(month) : CalendarWords.month(month),
            1);
    return time.isValid() ? time : null;
  }

  private static TimeText ofDate(String text, int year, int month, int day) {
    TimeText time = new TimeText(text);
    time.parts[0] = year;
    time.parts[1] = month;
    time.parts[2] = day;
    time.widths[0] = 4;
    return time;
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
    return endsDay ? 24 : requireNonNullElse(time, LocalTime.MIDNIGHT).getHour();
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
        date.plusDays(endsDay ? 1 : 0).atTime(requireNonNullElse(time, LocalTime.MIDNIGHT));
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

  /**
   * Such as 20240403T080500 or 20240403:0805. Without a mark before the time it would be a number.
   */
  private boolean scanCompact() {
    int digits = parts[0];
    parts[0] = digits / 10_000;
    parts[1] = digits / 100 % 100;
    parts[2] = digits % 100;
    widths[0] = 4;
    if (peek() == 'T') {
      return true;
    }
    boolean marked = peek() == ':' || peek() == ' ' || peek() == '_' || text.indexOf(':') == 10;
    return marked
        && position < text.length() - 1
        && parts[0] >= FIRST_COMPACT_YEAR
        && parts[0] <= LAST_COMPACT_YEAR;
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
        compact || position > start || peek() == ':' || text.charAt(position - 1) > 127
            ? field(true)
            : -1;
    int minute = field(compact);
    boolean hasSecond = peek() == ':' || (compact ? isDigit(peek()) : peek() == '.');
    int second = hasSecond ? field(compact) : 0;
    int nanos = 0;
    if (peek() == '.' || peek() == ',') {
      position++;
      nanos = number(9) * (int) Math.pow(10, 9 - digitsRead);
    }
    skip(" \u00a0\u202f");
    String suffix = word();
    int half = halfOfDay(suffix);
    if (half >= 0) {
      hour = hour < 1 || hour > 12 ? -1 : hour % 12 + half;
      skip(" ");
      suffix = word();
    }
    endsDay = hour == 24 && minute == 0 && second == 0 && nanos == 0;
    hour = endsDay ? 0 : hour;
    if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 59) {
      return false;
    }
    time = LocalTime.of(hour, minute, second, nanos);
    return (suffix.isEmpty() && position == text.length()) || scanOffset(suffix);
  }

  /** The hours that a word such as PM or "p. m." adds, or -1 if it is no such word. */
  private int halfOfDay(String word) {
    if (word.isEmpty()) {
      return -1;
    }
    String whole = word;
    if (word.length() == 1 && peek() == '.') {
      skip(". \u00a0\u202f");
      whole += word();
      skip(".");
    }
    return switch (whole.toLowerCase(Locale.ROOT)) {
      // The second of each pair is Swedish.
      case "am", "fm" -> 0;
      case "pm", "em" -> 12;
      default -> -1;
    };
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
