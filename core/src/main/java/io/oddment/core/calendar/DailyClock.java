package io.oddment.core.calendar;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneOffset;

/**
 * Follows the times of one series in order. Two readings at the same time of day are a whole number
 * of days apart, even if summer time began or ended between them. So dates that were turned into
 * timestamps keep their steps, and readings that come more often keep their true distance.
 */
public final class DailyClock {
  /** The shortest day. */
  private static final long LEAST_STEP = 23 * WallClock.HOUR;

  private final WallClock clock;
  private final boolean changes;
  private boolean started;
  private long previous;
  private long shift;

  public DailyClock(TimeAxis axis) {
    this.clock = new WallClock(requireNonNullElse(axis.zone(), ZoneOffset.UTC));
    this.changes = !clock.isFixed();
  }

  /** The time to measure distances with. It means nothing as an instant. */
  public long advanceTo(long time) {
    if (changes && started && time - previous >= LEAST_STEP) {
      long earlier = clock.offsetKeepingMidnight(previous);
      long change = clock.offsetKeepingMidnight(time) - earlier;
      long onTheClock = time - previous + change;
      shift += onTheClock > 0 && onTheClock % WallClock.DAY == 0 ? change : 0;
    }
    started = true;
    previous = time;
    return time + shift;
  }
}
