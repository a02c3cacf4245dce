package io.oddment.core.series;

import io.oddment.core.Tolerance;
import java.io.Serializable;

/**
 * Physical limits on a series. Each is NaN when it is not set, and lengths of time are in the unit
 * of the series' times.
 *
 * @param per the length of time in which the value may change by {@code maxRate}; NaN if {@code
 *     maxRate} limits the change from one reading to the next
 * @param temporal whether times are microseconds, for the wording of reasons
 */
public record SensorRules(
    String column,
    double minValue,
    double maxValue,
    Tolerance maxRate,
    double per,
    double flatFor,
    Tolerance flatTolerance,
    double maxGap,
    boolean temporal)
    implements Serializable {}
