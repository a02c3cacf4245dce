package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.calendar.Cycles;
import io.oddment.core.calendar.SeasonLength;
import io.oddment.core.calendar.Timeline;
import io.oddment.core.series.TimeScale;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The readings of a series that are learned from: one finite value for each time. */
final class History {
  /**
   * The repetitions of a given season to keep, so that each has three others to be compared with.
   */
  private static final int ROUNDS_KEPT = 4;

  /** A reading that repeats the last within this share of a step is no new reading. */
  private static final double MOMENT = 0.05;

  /** Two whole steps are among this many, even where each reading has come four times. */
  private static final int STEPS_COMPARED = 8;

  private long[] times = new long[128];
  private double[] values = new double[128];
  private int size;

  int size() {
    return size;
  }

  long time(int reading) {
    return times[Objects.checkIndex(reading, size)];
  }

  double value(int reading) {
    return values[reading];
  }

  /** Of several values at one time it keeps the one nearest the reading before. */
  void add(long time, double value) {
    double bounded = Scores.squarable(value);
    if (size > 0 && times[size - 1] == time) {
      if (size > 1
          && Math.abs(bounded - values[size - 2]) < Math.abs(values[size - 1] - values[size - 2])) {
        values[size - 1] = bounded;
      }
      return;
    }
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    times[size] = time;
    values[size++] = bounded;
  }

  /** Whether a value is the latest reading again, sent a moment later. */
  boolean isResent(TimeScale scale, long time, double value) {
    if (size < 3 || Scores.squarable(value) != values[size - 1] || time == times[size - 1]) {
      return false;
    }
    double least = scale.elapsed(times[size - 1], time) / MOMENT;
    int longer = 0;
    for (int i = Math.max(1, size - STEPS_COMPARED); i < size; i++) {
      longer += scale.elapsed(times[i - 1], times[i]) > least ? 1 : 0;
    }
    // One long step is only a gap.
    return longer > 1;
  }

  /** Reads until it has this many readings. False if the source ends first. */
  boolean extend(Samples source, int wanted, TimeScale scale) {
    while (size < wanted) {
      if (!source.next()) {
        return false;
      }
      if (Double.isFinite(source.value()) && !isResent(scale, source.time(), source.value())) {
        add(source.time(), source.value());
      }
    }
    return true;
  }

  /** Returns how many readings it dropped. */
  int keepLast(int count) {
    int dropped = Math.max(0, size - count);
    size -= dropped;
    System.arraycopy(times, dropped, times, 0, size);
    System.arraycopy(values, dropped, values, 0, size);
    return dropped;
  }

  /** At least this many, and enough for several rounds of a season that the user gave. */
  int readingsToKeep(RobustSettings settings, int least) {
    SeasonLength season = settings.season();
    if (season == null || size < least) {
      return least;
    }
    double period = Cycles.periodOf(timeline(settings), season);
    return (int) Math.max(least, ROUNDS_KEPT * Math.min(period, SeasonLength.MOST_READINGS));
  }

  Timeline timeline(RobustSettings settings) {
    return new Timeline(settings.axis(), Arrays.copyOf(times, size));
  }

  /** Learns from the first readings. Null if they are too few. */
  @Nullable Analysis analyse(int count, RobustSettings settings) {
    return Analysis.of(Arrays.copyOf(times, count), Arrays.copyOf(values, count), settings);
  }
}
