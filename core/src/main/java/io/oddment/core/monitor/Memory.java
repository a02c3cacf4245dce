package io.oddment.core.monitor;

import io.oddment.core.calendar.Period;
import java.util.List;

/**
 * How much of its past a metric is judged by.
 *
 * @param level how many of the latest values the level is the median of: a short cycle, or enough
 *     to outvote two faults
 * @param leastPast how many values are needed before the first verdict
 * @param errors how many of the latest errors say what is routine
 * @param span for how many periods a past value counts as evidence
 * @param sight how many periods a prediction looks back. That is enough to reach the values from
 *     before a fault of {@link #PATIENCE} periods, or three monthly loads
 * @param cycles the lengths after which habits may repeat, shortest first. A cycle of 1 is a trend
 */
public record Memory(
    int level, int leastPast, int errors, int span, int sight, List<Integer> cycles) {
  /**
   * The most periods for which a lasting break of what had always held, such as no NULLs or a daily
   * load, stays flagged.
   */
  public static final int PATIENCE = 60;

  /** A year, and the five weeks by which Easter moves. */
  private static final int YEAR_OF_DAYS = 400;

  private static final Memory OF_HOURS =
      new Memory(24, 72, 3 * 168, 100 * 24, 35 * 24, List.of(24, 168));
  private static final Memory OF_DAYS = new Memory(7, 14, 120, YEAR_OF_DAYS, 100, List.of(7));
  private static final Memory OF_WEEKS = new Memory(5, 10, 120, 120, 26, List.of(1));
  private static final Memory OF_MONTHS = new Memory(5, 10, 72, 72, 48, List.of(1, 3, 12));

  /**
   * The memory for a kind of period. By the hour, a column's metrics span 100 days, and only the
   * table's own few metrics span a year.
   */
  public static Memory of(Period period, boolean isOfTable) {
    return switch (period) {
      case HOUR -> isOfTable ? OF_HOURS.spanning(24 * YEAR_OF_DAYS) : OF_HOURS;
      case DAY -> OF_DAYS;
      case WEEK -> OF_WEEKS;
      case MONTH -> OF_MONTHS;
    };
  }

  /** No period that lies farther back than this bears on a verdict. */
  public int horizon() {
    return span + sight;
  }

  /** How many changed values it takes to move the median that is the level. */
  int majority() {
    return level / 2 + 1;
  }

  private Memory spanning(int periods) {
    return new Memory(level, leastPast, errors, periods, sight, cycles);
  }
}
