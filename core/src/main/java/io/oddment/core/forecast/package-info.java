/**
 * The mathematics of {@code forecast_series}. Start at {@code Forecaster}.
 *
 * <p>A {@code SeriesModel} finds the seasons, and {@code Repair} uses that model to replace faulty
 * readings. The readings are then laid on an evenly spaced {@code Grid}. Each {@code Method}
 * forecasts them with the {@code Season}s taken off, and a {@code Blend} weighs the methods by
 * their recent errors.
 *
 * <p>A <i>round</i> is one full cycle of a season, such as one week. A <i>place</i> is an index
 * into the grid or, in {@code Season}, into a round. An <i>ordinary</i> day is one that is not a
 * holiday.
 */
@NullMarked
package io.oddment.core.forecast;

import org.jspecify.annotations.NullMarked;
