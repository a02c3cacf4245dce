/** {@code arima_anomaly} and {@code state_transitions}. */
@NullMarked
package io.oddment.functions.arima;

import org.jspecify.annotations.NullMarked;
