package io.oddment.core.calendar;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/**
 * Turns instants into the local time of a zone, and is the one place that knows summer time. It is
 * quick while instants come in order.
 */
final class WallClock {
  static final long HOUR = 3_600_000_000L;
  static final long DAY = 24 * HOUR;
  static final long WEEK = 7 * DAY;

  private static final long SECOND = 1_000_000;

  private final ZoneRules rules;

  // The offset, and the seconds between which it is known to hold.
  private long offset;
  private long from;
  private long until;

  WallClock(ZoneId zone) {
    this.rules = zone.getRules();
  }

  /** In microseconds since the local 1970. */
  long local(long instant) {
    long second = Math.floorDiv(instant, SECOND);
    if (second < from || second >= until) {
      Instant moment = Instant.ofEpochSecond(second);
      ZoneOffsetTransition next = rules.nextTransition(moment);
      offset = rules.getOffset(moment).getTotalSeconds() * SECOND;
      from = second;
      until = next == null ? Long.MAX_VALUE : next.toEpochSecond();
    }
    return instant + offset;
  }

  /** Whether the clocks were changed between two instants. */
  boolean changesBetween(long first, long last) {
    local(first);
    return until <= Math.floorDiv(last, SECOND);
  }

  /** The offset, but where summer time skips midnight the day's first instant is still midnight. */
  long offsetKeepingMidnight(long instant) {
    long before = local(instant - SECOND) - (instant - SECOND);
    long now = local(instant) - instant;
    return before < now && (instant + before) % DAY == 0 ? before : now;
  }

  /**
   * How often the clock shows a time: never if summer time skips it, and twice if it repeats it.
   */
  int timesShown(LocalDateTime time) {
    return rules.getValidOffsets(time).size();
  }

  boolean isFixed() {
    return rules.isFixedOffset();
  }

  LocalDate date(long instant) {
    return LocalDate.ofEpochDay(Math.floorDiv(local(instant), DAY));
  }

  LocalTime timeOfDay(long instant) {
    return LocalTime.ofSecondOfDay(Math.floorMod(local(instant), DAY) / SECOND);
  }
}
