/** The default method of {@code arima_anomaly}, which docs/series.md explains. */
@NullMarked
package io.oddment.core.robust;

import org.jspecify.annotations.NullMarked;
