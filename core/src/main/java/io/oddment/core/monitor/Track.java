package io.oddment.core.monitor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The past of one metric, and what it predicts. The level is the median of the latest periods, so
 * it ignores a short fault and follows a change that lasts. A cycle adds what the same place of its
 * earlier rounds added to the level, if that has predicted better.
 */
final class Track {
  /** Two weeks of days, so that each weekday has been seen twice. */
  private static final int LEAST_PAST = 14;

  /** A median of this many rounds outvotes a holiday and two faults. */
  private static final int ROUNDS = 7;

  /** A cycle must save a fifth of the error, which chance seldom does. */
  private static final double WORTHWHILE = 0.8;

  private static final int LEAST_ERRORS = 5;

  /**
   * What a track expects of a period.
   *
   * @param settled the same by a level of four times as many periods, to which a metric may return
   * @param below how far errors routinely reach down
   * @param above and up
   * @param errors how many those rest on
   */
  record Outlook(
      double expected, double settled, double below, double above, int errors, boolean cyclic) {}

  private record Cycle(Recent[] effects, Errors errors) {
    Recent at(long period) {
      int place = Math.floorMod(period, effects.length);
      if (effects[place] == null) {
        effects[place] = new Recent(ROUNDS);
      }
      return effects[place];
    }
  }

  private final Recent latest;
  private final Recent longer;
  private final Errors plain;
  private final List<Cycle> cycles;
  private final int leastPast;
  private double level = Double.NaN;
  private int rising;

  Track(Period period) {
    this.leastPast = Math.max(period == Period.DAY ? LEAST_PAST : 0, 2 * period.levelPeriods);
    this.latest = new Recent(period.levelPeriods);
    this.longer = new Recent(Math.max(leastPast, 4 * period.levelPeriods));
    this.plain = new Errors(period.memory());
    this.cycles =
        period.cycles.stream()
            .map(length -> new Cycle(new Recent[length], new Errors(period.memory())))
            .toList();
  }

  double level() {
    return level;
  }

  /** Whether a share has been absent for so long that it can be forgotten. */
  boolean isAllZero() {
    return longer.max() == 0;
  }

  /** Null until the past is long enough. */
  @Nullable Outlook outlook(long period) {
    if (longer.size() < leastPast) {
      return null;
    }
    Errors best = plain;
    double effect = 0;
    for (Cycle cycle : cycles) {
      int shared = Math.min(cycle.errors.count(), best.count());
      if (shared >= LEAST_ERRORS
          && cycle.at(period).size() > 0
          && cycle.errors.meanSize(shared) < WORTHWHILE * best.meanSize(shared)) {
        best = cycle.errors;
        effect = cycle.at(period).median();
      }
    }
    // An identifier or a counter may rise by any amount that it has risen before.
    double risen =
        rising >= longer.size() - 1 ? longer.back(0) - longer.back(longer.size() - 1) : 0;
    return new Outlook(
        level + effect,
        longer.median() + effect,
        best.reach(-1),
        Math.max(best.reach(1), risen),
        best.count(),
        best != plain);
  }

  void learn(long period, double value, boolean flagged) {
    if (latest.size() > 0) {
      plain.add(value - level, flagged);
      for (Cycle cycle : cycles) {
        Recent effects = cycle.at(period);
        if (effects.size() > 0) {
          cycle.errors.add(value - level - effects.median(), flagged);
        }
        // Among the first rounds nothing would outvote a fault.
        if (!flagged || effects.size() > 1) {
          effects.add(value - level);
        }
      }
      rising = value > latest.back(0) ? rising + 1 : 0;
    }
    latest.add(value);
    longer.add(value);
    level = latest.median();
  }
}
