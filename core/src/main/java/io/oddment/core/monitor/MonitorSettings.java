package io.oddment.core.monitor;

import io.oddment.core.Sensitivity;
import io.oddment.core.calendar.Period;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;

/**
 * The arguments of a monitor.
 *
 * @param unwatched the input's columns that are left out, and so have not gone
 * @param zone that of the clock which the periods follow, or UTC if it has no summer time
 */
public record MonitorSettings(
    Period period,
    List<WatchedColumn> columns,
    Set<String> unwatched,
    ZoneId zone,
    Sensitivity sensitivity,
    double minChangePercent)
    implements Serializable {
  /** The score above which a metric is flagged. */
  double bar() {
    return sensitivity.bar();
  }

  /** 1, but for the hours that summer time skips or repeats. */
  public int lengthOf(long number) {
    return period.lengthOf(number, zone);
  }
}
