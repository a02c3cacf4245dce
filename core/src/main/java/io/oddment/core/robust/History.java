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
public final class History {
  /**
   * The repetitions of a given season to keep, so that each has three others to be compared with.
   */
  private static final int ROUNDS_KEPT = 4;

  /** A value that repeats the last one within this share of a step is taken to be resent. */
  private static final double MOMENT = 0.05;

  /**
   * The latest intervals that {@link #isResent} looks at. They include two steps of the usual
   * length even if each reading was sent four times.
   */
  private static final int STEPS_COMPARED = 8;

  private static final int LEAST_CAPACITY = 128;

  private long[] times;
  private double[] values;
  private int size;

  public History() {
    this(new long[0], new double[0]);
  }

  /** Takes the times and values of another history. */
  History(long[] times, double[] values) {
    this.size = times.length;
    this.times = Arrays.copyOf(times, size + LEAST_CAPACITY);
    this.values = Arrays.copyOf(values, size + LEAST_CAPACITY);
  }

  public int size() {
    return size;
  }

  long time(int reading) {
    return times[Objects.checkIndex(reading, size)];
  }

  double value(int reading) {
    return values[reading];
  }

  public long[] times() {
    return Arrays.copyOf(times, size);
  }

  public double[] values() {
    return Arrays.copyOf(values, size);
  }

  /** Appends a reading. Of several values at one time, it keeps the nearest to the one before. */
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
    // A single long interval may be a gap, so it takes two to show that the usual step is long.
    return longer > 1;
  }

  /** Reads until it has this many readings. False if the source ends first. */
  public boolean extend(Samples source, int wanted, TimeScale scale) {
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

  /** Drops all but the last {@code count} readings, and returns how many it dropped. */
  public int keepLast(int count) {
    int dropped = Math.max(0, size - count);
    size -= dropped;
    System.arraycopy(times, dropped, times, 0, size);
    System.arraycopy(values, dropped, values, 0, size);
    return dropped;
  }

  /** {@code least}, or more if {@link #ROUNDS_KEPT} rounds of the user's season need more. */
  int readingsToKeep(RobustSettings settings, int least) {
    SeasonLength season = settings.season();
    if (season == null || size < least) {
      return least;
    }
    double period = Cycles.periodOf(timeline(settings), season);
    return (int) Math.max(least, ROUNDS_KEPT * Math.min(period, SeasonLength.MOST_READINGS));
  }

  Timeline timeline(RobustSettings settings) {
    return new Timeline(settings.axis(), times());
  }

  /** Learns from the first {@code count} readings. Null if they are too few. */
  @Nullable Analysis analyse(int count, RobustSettings settings) {
    return Analysis.of(Arrays.copyOf(times, count), Arrays.copyOf(values, count), settings);
  }
}
