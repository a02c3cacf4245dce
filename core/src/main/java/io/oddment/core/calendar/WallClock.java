package io.oddment.core.calendar;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/**
 * Converts between instants and the local time of a zone, allowing for summer time. It caches the
 * latest offset, so it is quick while instants come in order.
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

  /** The local time of an instant, in microseconds since 1970 began on the local clock. */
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

  /**
   * The reverse of {@link #local}. A local time that the clocks skip is moved later by the length
   * of the skip. One that they repeat gives the earlier instant.
   */
  long instant(long local) {
    LocalDateTime time =
        LocalDateTime.ofEpochSecond(Math.floorDiv(local, SECOND), 0, ZoneOffset.UTC);
    return local - rules.getOffset(time).getTotalSeconds() * SECOND;
  }

  /** Whether the clocks were changed between two instants. */
  boolean changesBetween(long first, long last) {
    local(first);
    return until <= Math.floorDiv(last, SECOND);
  }

  /**
   * The zone's offset at an instant. Where summer time skips midnight, the day's first instant gets
   * the offset from before the change, so that it still reads as midnight.
   */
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
