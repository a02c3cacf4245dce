package io.oddment.core.robust;

import io.oddment.core.series.TimeScale;
import org.jspecify.annotations.Nullable;

/**
 * Reads a series in overlapping parts, so that one of any length fits in memory. Nearly every
 * series is a single part. The last part overlaps the one before by as much as it takes to be of
 * full length.
 */
final class Parts {
  /** A year of readings by the minute. Learning from them takes some 100 MB. */
  static final int READINGS = 1 << 19;

  /**
   * This many readings at the end of a part are judged in the next part instead, where they have
   * neighbours on both sides.
   */
  private static final int OVERLAP = 1 << 12;

  private final RobustSettings settings;
  private final TimeScale scale;
  private final Samples source;
  private final History history = new History();
  private @Nullable Analysis analysis;
  private boolean isLast;
  private int first;
  private int end;

  Parts(RobustSettings settings, Samples source) {
    this.settings = settings;
    this.scale = settings.axis().scale();
    this.source = source;
  }

  /** Moves on to the next part; false if there is none. */
  boolean next() {
    if (isLast) {
      return false;
    }
    analysis = null;
    isLast = !history.extend(source, READINGS, scale);
    int size = history.readingsToKeep(settings, READINGS);
    isLast =
        isLast
            || !history.extend(
                source, end == 0 ? size : history.size() + size - 2 * OVERLAP, scale);
    first = end - history.keepLast(size);
    end = isLast ? history.size() : history.size() - OVERLAP;
    analysis = history.analyse(history.size(), settings);
    return true;
  }

  /**
   * Moves to the part that judges a time, and returns the time's index in that part. Call it with
   * the source's times in order. A resent reading gets the index of the reading that it repeats.
   */
  int moveTo(long time) {
    while (first == end
        || (first + 1 < history.size() && scale.elapsed(history.time(first + 1), time) >= 0)) {
      if (first < end) {
        first++;
      } else if (!next()) {
        throw new IllegalStateException("The two readings of a series differ");
      }
    }
    return first;
  }

  /** Null if there are too few readings. */
  @Nullable Analysis analysis() {
    return analysis;
  }

  /** The part's readings. It judges those from {@link #first} to {@link #end}; the rest overlap. */
  History history() {
    return history;
  }

  int first() {
    return first;
  }

  int end() {
    return end;
  }
}
