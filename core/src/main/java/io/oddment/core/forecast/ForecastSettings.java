package io.oddment.core.forecast;

import io.oddment.core.calendar.Holidays;
import io.oddment.core.calendar.Horizon;
import io.oddment.core.calendar.SeasonLength;
import io.oddment.core.calendar.TimeAxis;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of a forecast.
 *
 * @param confidence the share of the coming values that the bounds should hold
 * @param season null to find it in the series
 */
public record ForecastSettings(
    TimeAxis axis,
    Horizon horizon,
    double confidence,
    @Nullable SeasonLength season,
    Holidays holidays)
    implements Serializable {}
