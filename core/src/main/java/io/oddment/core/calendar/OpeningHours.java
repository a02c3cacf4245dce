package io.oddment.core.calendar;

import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The steps of the week at which a series has readings, called open steps. A series that never has
 * readings on Sundays, or at night, is closed then, and those times do not count as gaps.
 *
 * @param openBefore for each step of the week, and for the week's end, the number of open steps
 *     before it
 */
record OpeningHours(int[] openBefore) {
  /** In a series of at most this many weeks, a step of the week may be always empty by chance. */
  private static final int TOO_FEW_WEEKS = 2;

  /** If a smaller share of the open steps have readings, the series is just sparse, not closed. */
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

  /** The number of open steps from the first reading up to, but not including, a step. */
  long count(long step) {
    int perWeek = openBefore.length - 1;
    return Math.floorDiv(step, perWeek) * openPerWeek() + openBefore[Math.floorMod(step, perWeek)];
  }

  void write(WordWriter out) {
    double[] isOpen = new double[openBefore.length - 1];
    Arrays.setAll(isOpen, step -> openBefore[step + 1] - openBefore[step]);
    out.addRuns(isOpen);
  }

  static OpeningHours read(WordReader in) {
    double[] isOpen = in.runs();
    int[] openBefore = new int[isOpen.length + 1];
    for (int step = 0; step < isOpen.length; step++) {
      openBefore[step + 1] = openBefore[step] + (int) isOpen[step];
    }
    return new OpeningHours(openBefore);
  }
}
