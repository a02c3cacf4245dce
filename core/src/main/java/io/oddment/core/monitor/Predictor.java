package io.oddment.core.monitor;

import static java.util.Objects.requireNonNullElseGet;

import io.oddment.core.calendar.Period;
import io.oddment.core.stats.Recent;
import org.jspecify.annotations.Nullable;

/**
 * Predicts a metric as a level, plus what the period's place in a cycle adds to it. Both are
 * medians, so they ignore a short fault and follow a change that lasts.
 */
final class Predictor {
  /** A median of this many rounds outvotes a holiday and two faults. */
  private static final int ROUNDS = 7;

  /**
   * The older level, to which a metric may return, is the median of this many times as many
   * periods.
   */
  private static final int OLDER = 4;

  final Errors errors;
  private final @Nullable Recent[] effects;
  private final Recent latest;
  private final Recent older;
  private double level;

  /** Takes the length of the cycle, or 0 for none. */
  Predictor(Period unit, int length) {
    this.errors = new Errors(unit.memory());
    this.effects = new Recent[length];
    this.latest = new Recent(unit.levelPeriods());
    this.older = new Recent(OLDER * unit.levelPeriods());
  }

  boolean knows(long period) {
    return effects.length == 0 ? latest.size() > 0 : effects[placeOf(period)] != null;
  }

  /** Whether it has been tried for less than a round. */
  boolean isYoung() {
    return errors.count() < effects.length;
  }

  double expected(long period) {
    return level + effectAt(period);
  }

  double expectedByOlderLevel(long period) {
    return older.median() + effectAt(period);
  }

  void learn(long period, double value, boolean flagged) {
    boolean known = knows(period);
    double effect = effectAt(period);
    if (known) {
      errors.add(value - level - effect, flagged);
    }
    if (effects.length > 0) {
      Recent place = requireNonNullElseGet(effects[placeOf(period)], () -> new Recent(ROUNDS));
      effects[placeOf(period)] = place;
      // A flagged value is not stored as the second of a place, since a median of two cannot ignore
      // it.
      if (!flagged || place.size() != 1) {
        place.add(value - level);
      }
    }
    if (known || effects.length == 0) {
      latest.add(value - effect);
      older.add(value - effect);
      // A level that rested on fewer periods would follow a fault.
      level = effects.length > 0 && latest.size() < 3 ? level : latest.median();
    }
  }

  private double effectAt(long period) {
    Recent place = effects.length == 0 ? null : effects[placeOf(period)];
    return place == null ? 0 : place.median();
  }

  private int placeOf(long period) {
    return Math.floorMod(period, effects.length);
  }
}
