package io.oddment.core.monitor;

import io.oddment.core.Sensitivity;
import io.oddment.core.calendar.Holidays;
import io.oddment.core.calendar.Period;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of a monitor.
 *
 * @param unwatched the input's columns that are left out. They are not reported as gone, even if
 *     the history has them
 * @param zone the time zone of the periods, or UTC if their times have no zone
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

  /**
   * The name of a period's holiday, or null. A month never has one, since a holiday is too small a
   * part of it to move its metrics.
   */
  public @Nullable String holidayOf(long number) {
    LocalDate first = period.start(number).toLocalDate();
    return switch (period) {
      case HOUR, DAY -> holidays.nameOf(first);
      case WEEK -> holidays.nameOfWeek(first);
      case MONTH -> null;
    };
  }
}
