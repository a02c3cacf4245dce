package io.oddment.core.robust;

import io.oddment.core.Direction;
import io.oddment.core.Sensitivity;
import io.oddment.core.Tolerance;
import io.oddment.core.arima.Order;
import io.oddment.core.calendar.Holidays;
import io.oddment.core.calendar.SeasonLength;
import io.oddment.core.calendar.TimeAxis;
import io.oddment.core.calendar.Timeline;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of the robust method.
 *
 * @param order null to choose it from the data
 * @param minChange null to learn it from the series
 * @param season null to find it in the series
 */
public record RobustSettings(
    String column,
    TimeAxis axis,
    int window,
    double confidence,
    @Nullable Order order,
    @Nullable Tolerance minChange,
    double minChangePercent,
    @Nullable SeasonLength season,
    Sensitivity sensitivity,
    Direction direction,
    Holidays holidays)
    implements Serializable {

  /**
   * Enough readings to estimate four coefficients to about 0.06, yet few enough to follow a change.
   */
  public static final int DEFAULT_WINDOW = 256;

  /** One suspect in ten thousand Gaussian readings. */
  public static final double DEFAULT_CONFIDENCE = 0.9999;

  /** The least share of a learned limit that any sensitivity flags. */
  static final double LOWEST_BAR = Sensitivity.HIGH.bar();

  public static RobustSettings defaults(String column, TimeAxis axis) {
    return new RobustSettings(
        column,
        axis,
        DEFAULT_WINDOW,
        DEFAULT_CONFIDENCE,
        null,
        null,
        0,
        null,
        Sensitivity.NORMAL,
        Direction.BOTH,
        Holidays.NONE);
  }

  public RobustSettings with(Holidays days) {
    return new RobustSettings(
        column,
        axis,
        window,
        confidence,
        order,
        minChange,
        minChangePercent,
        season,
        sensitivity,
        direction,
        days);
  }

  /** The holiday that a time falls on; null on an ordinary day. */
  @Nullable String holidayAt(Timeline timeline, long time) {
    return holidays.isEmpty() ? null : holidays.nameOf(timeline.date(time));
  }

  /** The share of a learned limit that a reading must pass. */
  double bar() {
    return sensitivity.bar();
  }

  /** The user's {@code min_change}, or infinity. */
  double givenChange() {
    return minChange == null ? Double.POSITIVE_INFINITY : minChange.amount();
  }
}
