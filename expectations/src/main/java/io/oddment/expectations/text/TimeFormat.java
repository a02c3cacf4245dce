package io.oddment.expectations.text;

import static java.util.stream.Collectors.joining;

import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.YearMonth;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A format of Python's {@code strptime}, which accepts what Python does in the C locale. */
public final class TimeFormat implements Serializable {
  private static final long serialVersionUID = 1;

  private static final List<String> MONTHS = Stream.of(Month.values()).map(Month::name).toList();
  private static final List<String> DAYS =
      Stream.of(DayOfWeek.values()).map(DayOfWeek::name).toList();
  private static final Pattern PART = Pattern.compile("(?s)%.?|\\s+|[^%\\s]+");
  private static final Map<String, String> SHORTHANDS =
      Map.of("%c", "%a %b %d %H:%M:%S %Y", "%x", "%m/%d/%y", "%X", "%H:%M:%S");
  private static final String WEEK = "5[0-3]|[0-4]\\d|\\d";
  private static final String ONE_TO_TWELVE = "1[0-2]|0[1-9]|[1-9]";
  private static final Map<String, String> FIELDS =
      Map.ofEntries(
          Map.entry("Y", "\\d{4}"),
          Map.entry("G", "\\d{4}"),
          Map.entry("y", "\\d\\d"),
          Map.entry("m", ONE_TO_TWELVE),
          Map.entry("B", String.join("|", MONTHS)),
          Map.entry("b", abbreviated(MONTHS)),
          Map.entry("d", "3[01]|[12]\\d|0[1-9]|[1-9]| [1-9]"),
          Map.entry("j", "36[0-6]|3[0-5]\\d|[12]\\d\\d|0[1-9]\\d|00[1-9]|[1-9]\\d|0[1-9]|[1-9]"),
          Map.entry("A", String.join("|", DAYS)),
          Map.entry("a", abbreviated(DAYS)),
          Map.entry("w", "[0-6]"),
          Map.entry("u", "[1-7]"),
          Map.entry("U", WEEK),
          Map.entry("W", WEEK),
          Map.entry("V", "5[0-3]|0[1-9]|[1-4]\\d|\\d"),
          Map.entry("H", "2[0-3]|[01]\\d|\\d"),
          Map.entry("I", ONE_TO_TWELVE),
          Map.entry("p", "AM|PM"),
          Map.entry("M", "[0-5]\\d|\\d"),
          Map.entry("S", "6[01]|[0-5]\\d|\\d"),
          Map.entry("f", "\\d{1,6}"),
          Map.entry(
              "z",
              "[+-](?:[01]\\d|2[0-3])(?::[0-5]\\d(?::[0-5]\\d(?:\\.\\d{1,6})?)?|[0-5]\\d(?:[0-5]\\d(?:\\.\\d{1,6})?)?)|(?-i:Z)"),
          Map.entry("Z", "UTC|GMT"));

  /** Python's year where the format has none. It is not a leap year. */
  private static final int DEFAULT_YEAR = 1900;

  private final Set<String> fields = new HashSet<>();
  private final Pattern pattern;

  public TimeFormat(String format) {
    this.pattern = Pattern.compile(translate(format), Pattern.CASE_INSENSITIVE);
  }

  private String translate(String format) {
    StringBuilder regex = new StringBuilder();
    for (String part : PART.matcher(format).results().map(MatchResult::group).toList()) {
      String field = part.substring(1);
      if (part.isBlank()) {
        regex.append("\\s+");
      } else if (!part.startsWith("%") || part.equals("%%")) {
        regex.append(Pattern.quote(part.replace("%%", "%")));
      } else if (SHORTHANDS.containsKey(part)) {
        regex.append(translate(SHORTHANDS.get(part)));
      } else if (FIELDS.containsKey(field) && fields.add(field)) {
        regex.append("(?<").append(field).append('>').append(FIELDS.get(field)).append(')');
      } else {
        throw new QueryException(
            "strftime_format has "
                + Values.show(part)
                + ", which is unknown or repeated. Use each directive of Python's strptime once at"
                + " most.");
      }
    }
    return regex.toString();
  }

  /** Python takes the first match, and does not try another if text is left over. */
  public boolean matches(String text) {
    Matcher match = pattern.matcher(text);
    if (!match.lookingAt() || match.end() < text.length()) {
      return false;
    }
    // Both centuries that a short year can fall in have the same leap years.
    int year =
        fields.contains("y") ? 2000 + number(match, "y", 0) : number(match, "Y", DEFAULT_YEAR);
    return year > 0
        && number(match, "S", 0) < 60
        && (fields.contains("j")
            || YearMonth.of(year, month(match)).isValidDay(number(match, "d", 1)));
  }

  private int month(Matcher match) {
    for (String field : List.of("B", "b")) {
      if (fields.contains(field)) {
        String name = match.group(field).toUpperCase(Locale.ROOT);
        return 1
            + IntStream.range(0, MONTHS.size())
                .filter(i -> MONTHS.get(i).startsWith(name))
                .findFirst()
                .orElseThrow();
      }
    }
    return number(match, "m", 1);
  }

  private int number(Matcher match, String field, int fallback) {
    return fields.contains(field) ? Integer.parseInt(match.group(field).strip()) : fallback;
  }

  private static String abbreviated(List<String> names) {
    return names.stream().map(name -> name.substring(0, 3)).collect(joining("|"));
  }
}
