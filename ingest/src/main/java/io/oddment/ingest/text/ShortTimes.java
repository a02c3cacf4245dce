package io.oddment.ingest.text;

import static io.oddment.ingest.text.TimeScanner.isDigit;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Times that could be taken for something else: digits with no separator, and months with no day.
 */
public final class ShortTimes {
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

  private ShortTimes() {}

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
    if (!isLikelyYear(year) || (length == 10 && year < FIRST_COMPACT_HOUR_YEAR)) {
      return null;
    }
    TimeText time;
    if (length <= 8) {
      time =
          TimeText.ofDate(
              text,
              year,
              Integer.parseInt(text, 4, 6, 10),
              length == 6 ? 1 : Integer.parseInt(text, 6, 8, 10));
    } else {
      time =
          TimeText.scan(
              text.substring(0, 8) + 'T' + text.substring(8) + (length == 10 ? "00" : ""));
    }
    return time != null && time.isValid() ? time : null;
  }

  /** The first day of a month such as 2024-01, 2024M01, 01/2024 or Jan 2024; or null. */
  public static @Nullable TimeText month(String text) {
    if (text.length() > TimeText.LONGEST) {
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
        TimeText.ofDate(
            text,
            Integer.parseInt(parts.group(yearGroup)),
            isDigit(month.charAt(0)) ? Integer.parseInt(month) : CalendarWords.month(month),
            1);
    return time.isValid() ? time : null;
  }

  static boolean isLikelyYear(int year) {
    return year >= FIRST_COMPACT_YEAR && year <= LAST_COMPACT_YEAR;
  }
}
