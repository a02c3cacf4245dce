package io.oddment.core.monitor;

import io.oddment.core.calendar.Period;
import io.oddment.core.stats.Recent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The past of one metric, and what the best of its predictors expects. */
final class Track {
  /** Two weeks of days, so that each weekday has been seen twice. */
  private static final int LEAST_PAST = 14;

  /** A cycle must save a quarter of a typical error in each period, which chance seldom does. */
  private static final double WORTHWHILE = 0.25;

  /** Three days, in which each hour has been seen thrice. */
  private static final int LEAST_HOURS = 72;

  private static final int LEAST_ERRORS = 5;

  /**
   * What a track expects of a period.
   *
   * @param low the lowest of the expected value, that by the older level, and those by cycles that
   *     have been tried for less than a round
   * @param high the highest of the same
   * @param below the largest routine error downwards
   * @param above the largest routine error upwards
   * @param errors the past errors of the chosen predictor
   * @param cyclic whether that predictor follows a cycle
   */
  record Outlook(
      double expected,
      double low,
      double high,
      double below,
      double above,
      Errors errors,
      boolean cyclic) {
    /** The largest routine error on either side. */
    double reach() {
      return Math.max(below, above);
    }

    /** With errors that reach at least this far on either side. */
    Outlook widenedTo(double reach) {
      return new Outlook(
          expected, low, high, Math.max(below, reach), Math.max(above, reach), errors, cyclic);
    }

    Outlook raisedBy(double amount) {
      return new Outlook(expected + amount, low, high + amount, below, above, errors, cyclic);
    }
  }

  private final Period unit;
  private final int leastPast;
  private final Recent values;
  private final Predictor plain;
  private final List<Predictor> cycles;
  private int rising;

  Track(Period unit) {
    this.unit = unit;
    this.leastPast =
        switch (unit) {
          case HOUR -> LEAST_HOURS;
          case DAY -> LEAST_PAST;
          case WEEK, MONTH -> 2 * unit.levelPeriods();
        };
    this.values = new Recent(2 * leastPast);
    this.plain = new Predictor(unit, 0);
    this.cycles = unit.cycles().stream().map(length -> new Predictor(unit, length)).toList();
  }

  double level() {
    return plain.expected(0);
  }

  /** Whether a share has been absent for so long that it can be forgotten. */
  boolean isAllZero() {
    return values.max() == 0;
  }

  /** Null until the past is long enough. */
  @Nullable Outlook outlook(long period) {
    if (values.size() < leastPast
        || (unit.dependsOnWeekday(period) && !cycles.get(cycles.size() - 1).knows(period))) {
      return null;
    }
    Predictor best = plain;
    for (Predictor cycle : cycles) {
      if (cycle.errors.count() >= LEAST_ERRORS
          && cycle.knows(period)
          && cycle.errors.savingOver(best.errors) > WORTHWHILE) {
        best = cycle;
      }
    }
    double expected = best.expected(period);
    double older = best.expectedByOlderLevel(period);
    double low = Math.min(expected, older);
    double high = Math.max(expected, older);
    for (Predictor cycle : cycles) {
      // A young cycle may yet prove right.
      if (cycle.isYoung() && cycle.knows(period)) {
        low = Math.min(low, cycle.expected(period));
        high = Math.max(high, cycle.expected(period));
      }
    }
    // An identifier or a counter may rise by any amount that it has risen before.
    double risen =
        rising >= values.size() - 1 ? values.back(0) - values.back(values.size() - 1) : 0;
    return new Outlook(
        expected,
        low,
        high,
        best.errors.reach(-1),
        Math.max(best.errors.reach(1), risen),
        best.errors,
        best != plain);
  }

  void learn(long period, double value, boolean flagged) {
    rising = values.size() > 0 && value > values.back(0) ? rising + 1 : 0;
    values.add(value);
    plain.learn(period, value, flagged);
    cycles.forEach(cycle -> cycle.learn(period, value, flagged));
  }
}
