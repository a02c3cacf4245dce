package io.oddment.core.calendar;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.time.temporal.WeekFields;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parts of a date that tables keep in columns of their own. */
public enum DatePart {
  YEAR(Period.MONTH),
  QUARTER(Period.MONTH),
  MONTH(Period.MONTH),
  WEEK(Period.WEEK),
  DAY(Period.DAY);

  private static final Pattern WORD = Pattern.compile("\\d+|\\p{L}+");

  /** The longest period that this part can label: a week number cannot label a month. */
  private final Period longest;

  DatePart(Period longest) {
    this.longest = longest;
  }

  /**
   * Whether a value names this part of some day of a period, as '2025-03', 3 and 'Mar' name a
   * month. The day on either side counts too, since the value may be of another time zone.
   */
  public boolean isNamedBy(String value, Period period, long number) {
    if (period.compareTo(longest) > 0) {
      return false;
    }
    List<String> words =
        WORD.matcher(value.toLowerCase(Locale.ROOT))
            .results()
            .map(word -> word.group().replaceFirst("^0+(?=\\d)", ""))
            .toList();
    LocalDate first = period.start(number).toLocalDate();
    return first
        .minusDays(1)
        .datesUntil(period.start(number + 1).minusHours(1).toLocalDate().plusDays(2))
        .anyMatch(day -> !Collections.disjoint(words, spellings(day)));
  }

  private List<String> spellings(LocalDate day) {
    int year = day.getYear();
    int month = day.getMonthValue();
    int week = day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
    int quarter = day.get(IsoFields.QUARTER_OF_YEAR);
    String name = CalendarNames.of(day.getMonth()).toLowerCase(Locale.ROOT);
    Stream<Object> spellings =
        switch (this) {
          case YEAR -> Stream.of(year, day.get(IsoFields.WEEK_BASED_YEAR));
          case QUARTER -> Stream.of(quarter, 10 * year + quarter);
          case MONTH -> Stream.of(month, 100 * year + month, name, name.substring(0, 3));
          case WEEK ->
              Stream.of(
                  week,
                  day.get(WeekFields.SUNDAY_START.weekOfYear()),
                  100 * day.get(IsoFields.WEEK_BASED_YEAR) + week);
          case DAY ->
              Stream.of(
                  day.getDayOfMonth(),
                  day.getDayOfYear(),
                  10_000 * year + 100 * month + day.getDayOfMonth());
        };
    return spellings.map(Object::toString).toList();
  }
}
