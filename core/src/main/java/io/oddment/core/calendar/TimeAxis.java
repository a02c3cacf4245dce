package io.oddment.core.calendar;

import io.oddment.core.series.TimeScale;
import java.io.Serializable;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What the times of a series are.
 *
 * @param zone the clock that microseconds are read on, which is UTC for dates and local times; null
 *     if the times are plain numbers
 */
public record TimeAxis(TimeScale scale, @Nullable ZoneId zone) implements Serializable {
  public static final TimeAxis COUNTED = new TimeAxis(TimeScale.WHOLE, null);

  public boolean isTemporal() {
    return zone != null;
  }
}
