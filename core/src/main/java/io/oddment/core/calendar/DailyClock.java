package io.oddment.core.calendar;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneOffset;

/**
 * Adjusts the times of one series, given in order, for measuring the time between readings. Two
 * consecutive readings at the same local time of day count as a whole number of days apart, even if
 * summer time began or ended between them. So dates that were turned into timestamps stay evenly
 * spaced, and more frequent readings keep their true distance.
 */
public final class DailyClock {
  /** The length of the day on which summer time begins. Shorter steps are never adjusted. */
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

  /** Takes the next time, and returns it adjusted. Only differences of results have a meaning. */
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
