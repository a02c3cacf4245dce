package io.oddment.functions.detector;

import io.oddment.core.season.TimeAxis;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneRules;
import org.jspecify.annotations.Nullable;

/**
 * Follows the times of one series in order. Two readings at the same time of day are a whole number
 * of days apart, even if summer time began or ended between them. So dates that were turned into
 * timestamps keep their steps, and readings that come more often keep their true distance.
 */
public final class DailyClock {
  private static final long MICROS_PER_SECOND = 1_000_000;
  private static final long MICROS_PER_HOUR = 3600 * MICROS_PER_SECOND;
  private static final long MICROS_PER_DAY = 24 * MICROS_PER_HOUR;

  /** The shortest day. */
  private static final long LEAST_STEP = 23 * MICROS_PER_HOUR;

  private final @Nullable ZoneRules rules;
  private boolean started;
  private long previous;
  private long shift;

  public DailyClock(TimeAxis axis) {
    ZoneId zone = axis.zone();
    this.rules = zone == null || zone.getRules().isFixedOffset() ? null : zone.getRules();
  }

  /** The time to measure distances with. It means nothing as an instant. */
  public long advanceTo(long time) {
    if (rules != null && started && time - previous >= LEAST_STEP) {
      long change = offsetAt(rules, time) - offsetAt(rules, previous);
      long onTheClock = time - previous + change;
      shift += onTheClock > 0 && onTheClock % MICROS_PER_DAY == 0 ? change : 0;
    }
    started = true;
    previous = time;
    return time + shift;
  }

  /** Where summer time skips midnight, the day's first instant still counts as midnight. */
  private static long offsetAt(ZoneRules rules, long micros) {
    Instant instant = Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    long offset = rules.getOffset(instant).getTotalSeconds() * MICROS_PER_SECOND;
    long before = rules.getOffset(instant.minusSeconds(1)).getTotalSeconds() * MICROS_PER_SECOND;
    return before < offset && (micros + before) % MICROS_PER_DAY == 0 ? before : offset;
  }
}
