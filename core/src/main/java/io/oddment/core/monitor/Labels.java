package io.oddment.core.monitor;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.oddment.core.calendar.DatePart;
import io.oddment.core.calendar.Period;
import io.oddment.core.profile.Measures;
import io.oddment.core.profile.Metric;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Recognises a label, which is a column that describes the period and not the row, such as a month,
 * a holiday or a tariff. All the rows of a period share its value, so they count as one
 * observation, and most changes of that value should not be flagged.
 */
final class Labels {
  /** The column's values in one period, or none if it has too many. */
  private record Entry(long period, List<String> values, double number) {}

  /** A label may have two values in a period, since a period may straddle two months. */
  private static final int MOST_VALUES = 2;

  /** A label has one value in at least this share of the periods. The rest may be faults. */
  private static final double MOSTLY = 0.75;

  private static final int HOURS_OF_YEAR = 24 * 367;

  private final Memory memory;
  private final Deque<Entry> entries = new ArrayDeque<>();

  Labels(Memory memory) {
    this.memory = memory;
  }

  /**
   * Whether the column's values name a part of the period's date, or it is a label whose value is
   * unsurprising.
   */
  boolean isNoNews(Occasion occasion) {
    Entry now = entryOf(occasion);
    if (now.values().isEmpty()) {
      return false;
    }
    List<Entry> past =
        entries.stream()
            .filter(entry -> entry.period() >= occasion.period() - memory.span())
            .toList();
    if (past.isEmpty()) {
      return false;
    }
    List<Entry> latest = past.subList(Math.max(0, past.size() - memory.level()), past.size());
    Period unit = occasion.settings().period();
    boolean hasFollowedDate = followsDate(latest.get(latest.size() - 1), latest, unit);
    return followsDate(now, latest, unit) || isUnsurprising(now, past, !hasFollowedDate);
  }

  void learn(Occasion occasion) {
    entries.addLast(entryOf(occasion));
    while (entries.getFirst().period() < occasion.period() - memory.span()) {
      entries.removeFirst();
    }
  }

  private static boolean followsDate(Entry now, List<Entry> latest, Period unit) {
    return Arrays.stream(DatePart.values())
        .anyMatch(
            part -> {
              Predicate<Entry> names =
                  entry ->
                      !entry.values().isEmpty()
                          && entry.values().stream()
                              .allMatch(value -> part.isNamedBy(value, unit, entry.period()));
              return names.test(now) && 2 * latest.stream().filter(names).count() > latest.size();
            });
  }

  /**
   * Whether the column is a label, and has either a value that it had before or, if {@code
   * mayStep}, a number near the earlier ones. Near means outside their range by at most its width.
   */
  private boolean isUnsurprising(Entry now, List<Entry> past, boolean mayStep) {
    int end = past.size();
    // Leave out the latest few periods with this value, or a new value would count as seen.
    while (end > 0
        && past.size() - end < memory.majority()
        && past.get(end - 1).values().equals(now.values())) {
      end--;
    }
    List<Entry> sole =
        past.subList(0, end).stream().filter(entry -> entry.values().size() == 1).toList();
    Set<List<String>> seen = sole.stream().map(Entry::values).collect(toSet());
    // With one row a period, every column has a single value. So a label's values must also repeat.
    boolean isLabel =
        now.values().size() == 1 && sole.size() >= MOSTLY * end && 2 * seen.size() <= sole.size();
    if (!isLabel || seen.contains(now.values())) {
      return isLabel;
    }
    Map<Double, Long> times =
        sole.stream().collect(groupingBy(Entry::number, Collectors.counting()));
    // A value that came in only one period may have been a fault, and is left out.
    DoubleSummaryStatistics numbers =
        times.entrySet().stream()
            .filter(value -> value.getValue() > 1)
            .mapToDouble(Map.Entry::getKey)
            .summaryStatistics();
    double span = numbers.getMax() - numbers.getMin();
    return mayStep
        && now.number() >= numbers.getMin() - span
        && now.number() <= numbers.getMax() + span;
  }

  /**
   * The month of a time column's value, if that is the first or last day of a month; else empty.
   */
  private static List<String> monthOf(Occasion occasion, double lag) {
    Period unit = occasion.settings().period();
    if (Math.abs(lag) > HOURS_OF_YEAR || unit.compareTo(Period.DAY) > 0) {
      return List.of();
    }
    // The lag counts from the rows' times, which are anywhere in the period. So the period's start
    // plus the lag is less than a day before the value, and is rounded up to midnight.
    long micros = Math.round(lag * TimeUnit.HOURS.toMicros(1)) + TimeUnit.DAYS.toMicros(1) - 1;
    LocalDate day = unit.start(occasion.period()).plus(micros, ChronoUnit.MICROS).toLocalDate();
    boolean isEdge = day.getDayOfMonth() == 1 || day.getDayOfMonth() == day.lengthOfMonth();
    return isEdge ? List.of(YearMonth.from(day).toString()) : List.of();
  }

  private static Entry entryOf(Occasion occasion) {
    Measures measures = occasion.measures();
    double lag = measures.get(Metric.MEDIAN_LAG_HOURS);
    double number = soleNumber(measures);
    Set<String> categories = measures.details(Metric.CATEGORY_SHARE).keySet();
    List<String> values = List.of();
    if (!Double.isNaN(lag)) {
      values = monthOf(occasion, lag);
    } else if (!Double.isNaN(number)) {
      values =
          List.of(
              number == (int) number ? Integer.toString((int) number) : Double.toString(number));
    } else if (categories.size() <= MOST_VALUES) {
      values = List.copyOf(categories);
    }
    return new Entry(occasion.period(), values, number);
  }

  /** The one number or truth value of all the rows; NaN if they differ. */
  private static double soleNumber(Measures measures) {
    double share = measures.get(Metric.TRUE_RATE);
    if (share == 0 || share == 1) {
      return share;
    }
    double least = measures.get(Metric.MIN);
    return least == measures.get(Metric.MAX) ? least : Double.NaN;
  }
}
