package io.oddment.core.calendar;

import io.oddment.core.series.TimeScale;
import java.io.Serializable;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * How to interpret the times of a series.
 *
 * @param zone the time zone in which times, in microseconds, become dates and times of day. It is
 *     UTC for dates and local times, and null if the times are plain numbers
 */
public record TimeAxis(TimeScale scale, @Nullable ZoneId zone) implements Serializable {
  public static final TimeAxis COUNTED = new TimeAxis(TimeScale.WHOLE, null);

  public boolean isTemporal() {
    return zone != null;
  }
}
