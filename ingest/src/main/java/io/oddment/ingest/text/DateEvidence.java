package io.oddment.ingest.text;

import static java.util.stream.Collectors.toMap;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What the dates of a column show about the order of day, month and year. Each date gives a clue,
 * and a column has few different ones, so they can be gathered from any number of rows.
 */
public final class DateEvidence {
  // A clue holds these flags. With a two-digit year it also holds the hour, and the day that each
  // order gives.
  private static final long NOT_DAY_FIRST = 1;
  private static final long NOT_MONTH_FIRST = 2;
  private static final long NOT_YEAR_FIRST = 4;

  /** Day first and month first give different days, and no custom of spelling decides. */
  private static final long OPEN = 8;

  private static final long SHORT_YEAR = 16;
  private static final long MONTH_NAME = 32;
  private static final int HOUR_SHIFT = 6;
  private static final int HOUR_BITS = 5;
  private static final int DAY_BITS = 16;

  /** Two-digit years begin with 1969, and end within 16 bits of days. */
  private static final long FIRST_DAY = LocalDate.of(1969, 1, 1).toEpochDay();

  /** Months differ in length by this share, and so may steps that count as equal. */
  private static final double TOLERANCE = 0.11;

  /** Working days break their step once in five; a series may do so once in three. */
  private static final int STEPS_PER_BREAK = 3;

  /** Days taken for years step by a year, so only steps up to a quarter speak for an order. */
  private static final long LONGEST_STEP_HOURS = 24 * 92;

  private static final List<DateOrder> ORDERS = List.of(DateOrder.values());

  private final long flags;
  private final long[] shortDates;
  private final boolean inFileOrder;

  private DateEvidence(LongStream clues, boolean inFileOrder) {
    long[] distinct = clues.distinct().toArray();
    this.flags = Arrays.stream(distinct).reduce(0, (a, b) -> a | b);
    this.shortDates = Arrays.stream(distinct).filter(clue -> (clue & SHORT_YEAR) != 0).toArray();
    this.inFileOrder = inFileOrder;
  }

  public static DateEvidence inFileOrder(LongStream clues) {
    return new DateEvidence(clues, true);
  }

  public static DateEvidence inAnyOrder(LongStream clues) {
    return new DateEvidence(clues, false);
  }

  /** Never negative. It is 0 for a date that every order reads alike, or that none can read. */
  public static long clue(TimeText text) {
    LocalDate dayFirst = text.date(DateOrder.DMY);
    LocalDate monthFirst = text.date(DateOrder.MDY);
    LocalDate yearFirst = text.mayStartWithYear() ? text.date(DateOrder.YMD) : null;
    boolean agree = Objects.equals(dayFirst, monthFirst);
    if (agree
        && (Objects.equals(dayFirst, yearFirst) || (yearFirst == null && text.hasMonthName()))) {
      return 0;
    }
    long clue =
        (dayFirst == null ? NOT_DAY_FIRST : 0)
            | (monthFirst == null ? NOT_MONTH_FIRST : 0)
            | (yearFirst == null ? NOT_YEAR_FIRST : 0)
            | (agree || dayFirst == null || monthFirst == null || text.isDotted() ? 0 : OPEN);
    if (!text.hasShortYear()) {
      return clue;
    }
    return clue
        | SHORT_YEAR
        | (text.hasMonthName() ? MONTH_NAME : 0)
        | (long) text.hour() << HOUR_SHIFT
        | pack(dayFirst, DateOrder.DMY)
        | pack(monthFirst, DateOrder.MDY)
        | pack(yearFirst, DateOrder.YMD);
  }

  /** Whether this date's meaning depends on the order. */
  public static boolean needsOrder(TimeText text) {
    long clue = clue(text);
    return text.hasShortYear() ? clue != 0 : (clue & ~NOT_YEAR_FIRST) != 0;
  }

  /** Whether no order fits every date. */
  public boolean isContradictory() {
    return fitting().isEmpty();
  }

  /**
   * The order that the dates prove or that their steps show, as against one that custom suggests.
   */
  public Optional<DateOrder> shownOrder() {
    List<DateOrder> fitting = fitting();
    if (fitting.size() == 1) {
      return Optional.of(fitting.get(0));
    }
    return shortDates.length == 0 ? Optional.empty() : mostRegular(fitting);
  }

  /** The order to read in, if there is a reason for one. Takes those that other columns show. */
  public Optional<DateOrder> order(Set<DateOrder> others) {
    Optional<DateOrder> shown = shownOrder();
    if (shown.isPresent()) {
      return shown;
    }
    List<DateOrder> left = new ArrayList<>(fitting());
    if ((flags & OPEN) == 0 && left.contains(DateOrder.DMY)) {
      left.remove(DateOrder.MDY);
    }
    // The year comes last by custom, which holds if that also keeps the dates closer together.
    if (left.contains(DateOrder.YMD)
        && (shortDates.length == 0
            || (flags & MONTH_NAME) != 0
            || left.stream().anyMatch(order -> span(order) < span(DateOrder.YMD)))) {
      left.remove(DateOrder.YMD);
    }
    if (left.size() > 1) {
      left.retainAll(others);
    }
    return left.size() == 1 ? Optional.of(left.get(0)) : Optional.empty();
  }

  private List<DateOrder> fitting() {
    Map<DateOrder, Long> against =
        Map.of(
            DateOrder.DMY,
            NOT_DAY_FIRST,
            DateOrder.MDY,
            NOT_MONTH_FIRST,
            DateOrder.YMD,
            NOT_YEAR_FIRST);
    return Arrays.stream(DateOrder.values())
        .filter(order -> (flags & against.getOrDefault(order, 0L)) == 0)
        .toList();
  }

  /**
   * The one order under which the column runs in regular steps, with fewer breaks than under any
   * other.
   */
  private Optional<DateOrder> mostRegular(List<DateOrder> fitting) {
    List<DateOrder> distinct =
        fitting.stream()
            .filter(
                order ->
                    order != DateOrder.MDY
                        || !fitting.contains(DateOrder.DMY)
                        || !Arrays.equals(hours(order), hours(DateOrder.DMY)))
            .toList();
    if (distinct.size() < 2) {
      return Optional.empty();
    }
    List<DateOrder> oneWay =
        distinct.stream().filter(order -> inFileOrder && runsOneWay(hours(order))).toList();
    List<DateOrder> rivals = oneWay.isEmpty() ? distinct : oneWay;
    Map<DateOrder, Steps> steps =
        rivals.stream().collect(toMap(order -> order, order -> Steps.of(hours(order))));
    int fewest = steps.values().stream().mapToInt(Steps::breaks).min().orElseThrow();
    List<Map.Entry<DateOrder, Steps>> best =
        steps.entrySet().stream().filter(each -> each.getValue().breaks() == fewest).toList();
    return best.size() == 1 && best.get(0).getValue().isRegular()
        ? Optional.of(best.get(0).getKey())
        : Optional.empty();
  }

  /**
   * The steps between sorted times: how many, their median in hours, and how many differ from it.
   */
  private record Steps(int count, long usual, int breaks) {
    static Steps of(long[] hours) {
      long[] sorted = Arrays.stream(hours).distinct().sorted().toArray();
      long[] steps =
          IntStream.range(1, sorted.length)
              .mapToLong(i -> sorted[i] - sorted[i - 1])
              .sorted()
              .toArray();
      long usual = steps.length == 0 ? 0 : steps[(steps.length - 1) / 2];
      return new Steps(
          steps.length,
          usual,
          (int)
              Arrays.stream(steps)
                  .filter(step -> Math.abs(step - usual) > TOLERANCE * usual)
                  .count());
    }

    boolean isRegular() {
      return count > 1 && breaks * STEPS_PER_BREAK <= count && usual <= LONGEST_STEP_HOURS;
    }
  }

  /** Some exports put the newest row first. */
  private static boolean runsOneWay(long[] hours) {
    return IntStream.range(1, hours.length)
            .map(i -> Long.signum(hours[i] - hours[i - 1]))
            .filter(sign -> sign != 0)
            .distinct()
            .count()
        <= 1;
  }

  private long span(DateOrder order) {
    LongSummaryStatistics hours = Arrays.stream(hours(order)).summaryStatistics();
    return hours.getMax() - hours.getMin();
  }

  private long[] hours(DateOrder order) {
    return Arrays.stream(shortDates)
        .map(clue -> 24 * bits(clue, dayShift(order), DAY_BITS) + bits(clue, HOUR_SHIFT, HOUR_BITS))
        .toArray();
  }

  private static long pack(@Nullable LocalDate date, DateOrder order) {
    return date == null ? 0 : (date.toEpochDay() - FIRST_DAY) << dayShift(order);
  }

  private static int dayShift(DateOrder order) {
    return HOUR_SHIFT + HOUR_BITS + DAY_BITS * ORDERS.indexOf(order);
  }

  private static long bits(long clue, int shift, int count) {
    return (clue >> shift) & ((1L << count) - 1);
  }
}
