package io.oddment.core.monitor;

import io.oddment.core.Sensitivity;
import io.oddment.core.calendar.Holidays;
import io.oddment.core.calendar.Period;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.Set;

/**
 * The arguments of a monitor.
 *
 * @param unwatched the input's columns that are left out, and so have not gone
 * @param zone that of the clock which the periods follow, or UTC if it has no summer time
 */
public record MonitorSettings(
    Period period,
    Set<String> unwatched,
    ZoneId zone,
    Holidays holidays,
    Sensitivity sensitivity,
    double minChangePercent)
    implements Serializable {
  /** The score above which a metric is flagged. */
  double bar() {
    return sensitivity.bar();
  }

  /** A period's length as a share of the usual one, which summer time changes. */
  public double lengthOf(long number) {
    return period.lengthOf(number, zone);
  }
}
