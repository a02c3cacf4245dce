package io.oddment.core.calendar;

import org.jspecify.annotations.Nullable;

/**
 * The steps of the week at which a series has readings. One that never has any on Sundays, or at
 * night, is closed then, and that is no gap.
 *
 * @param openBefore for each step of the week and for its end, the open steps before it
 */
record OpeningHours(int[] openBefore) {
  /** In a series this short, a step of the week may be always empty by chance. */
  private static final int TOO_FEW_WEEKS = 2;

  /** If the open steps are emptier than this, the series is sparse and not closed. */
  private static final double LEAST_FILLED = 0.75;

  /** Takes each reading's number of steps since the first. Null if the series is never closed. */
  static @Nullable OpeningHours of(long[] steps, int perWeek) {
    double weeks = (steps[steps.length - 1] + 1.0) / perWeek;
    if (weeks <= TOO_FEW_WEEKS
        || perWeek > 7 * steps.length
        || steps[steps.length - 1] < steps.length) {
      return null;
    }
    int[] openBefore = new int[perWeek + 1];
    for (long step : steps) {
      openBefore[Math.floorMod(step, perWeek) + 1] = 1;
    }
    for (int step = 1; step <= perWeek; step++) {
      openBefore[step] += openBefore[step - 1];
    }
    int open = openBefore[perWeek];
    return open < perWeek && steps.length >= LEAST_FILLED * open * weeks
        ? new OpeningHours(openBefore)
        : null;
  }

  int openPerWeek() {
    return openBefore[openBefore.length - 1];
  }

  /** The open steps before a step. */
  long count(long step) {
    int perWeek = openBefore.length - 1;
    return Math.floorDiv(step, perWeek) * openPerWeek() + openBefore[Math.floorMod(step, perWeek)];
  }
}
