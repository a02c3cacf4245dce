package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.season.Cycles;
import io.oddment.core.season.SeasonLength;
import io.oddment.core.season.Timeline;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The readings of a series that are learned from: one finite value for each time. */
final class History {
  /**
   * The repetitions of a given season to keep, so that each has three others to be compared with.
   */
  private static final int ROUNDS_KEPT = 4;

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

  /** Reads until it has this many readings. False if the source ends first. */
  boolean extend(Samples source, int wanted) {
    while (size < wanted) {
      if (!source.next()) {
        return false;
      }
      if (Double.isFinite(source.value())) {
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

  /** Learns from the first readings. Null if they are too few, or too few for a given season. */
  @Nullable Analysis analyse(int count, RobustSettings settings) {
    if (count < Analysis.leastReadings(settings)) {
      return null;
    }
    Analysis analysis =
        new Analysis(Arrays.copyOf(times, count), Arrays.copyOf(values, count), settings);
    SeasonLength season = settings.season();
    boolean lacksSeason =
        season != null && !season.equals(SeasonLength.NONE) && analysis.seasons.found().isEmpty();
    return lacksSeason ? null : analysis;
  }
}
