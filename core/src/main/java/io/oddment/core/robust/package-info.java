/**
 * The default method of {@code arima_anomaly}, which docs/series.md explains. Start at {@code
 * Analysis}.
 *
 * <p>A reading is one value of a series. A view is one way to predict it, and its departure is the
 * reading minus that prediction. A fault is a run of wrong readings. A share is a departure divided
 * by its limit.
 */
@NullMarked
package io.oddment.core.robust;

import org.jspecify.annotations.NullMarked;
