/**
 * The default method of {@code arima_anomaly}, which docs/series.md explains. {@code Analysis} runs
 * its stages, and {@code Judge} gives the verdict in both whole-series and causal mode. The package
 * {@code seriesmodel} defines the words that are used here.
 */
@NullMarked
package io.oddment.core.robust;

import org.jspecify.annotations.NullMarked;
