/** {@code forecast_series}. */
@NullMarked
package io.oddment.functions.forecast;

import org.jspecify.annotations.NullMarked;
