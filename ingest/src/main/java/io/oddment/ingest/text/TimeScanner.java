package io.oddment.ingest.text;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Scans the text of a date with an optional time. It takes any separators, month names, stray
 * spaces, AM and PM, and offsets. One pass does this, where a list of formatters would try, and
 * throw, for each spelling.
 */
final class TimeScanner {
  private final String text;
  private int position;
  private int digitsRead;

  private final int[] parts = new int[3];
  private final int[] widths = new int[3];
  private int monthPart = -1;
  private char separator;

  private int hourStart;
  private @Nullable LocalTime time;
  private @Nullable ZoneOffset offset;
  private boolean endsDay;

  private TimeScanner(String text) {
    this.text = text;
  }

  static @Nullable TimeText scan(String text) {
    TimeText time = new TimeScanner(text).scan();
    String reordered = time == null ? YearLast.reorder(text) : null;
    return reordered == null ? time : new TimeScanner(reordered).scan();
  }

  private @Nullable TimeText scan() {
    if (!scanDate() || !scanTime()) {
      return null;
    }
    return new TimeText(
        text,
        parts,
        widths,
        monthPart,
        separator,
        time == null ? null : new TimeText.Clock(hourStart, time, endsDay, offset));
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
    return marked && position < text.length() - 1 && ShortTimes.isLikelyYear(parts[0]);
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
    if (!hasSecond
        && monthPart >= 0
        && widths[0] != 4
        && widths[2] != 4
        && text.charAt(start) == ':') {
      // "Jan 05 08:00:07" has no year, and is not seven minutes into a day of 2008.
      return false;
    }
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

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
