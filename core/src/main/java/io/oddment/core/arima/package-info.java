/** ARIMA(p,d,q) by exact maximum likelihood, with order selection. */
@NullMarked
package io.oddment.core.arima;

import org.jspecify.annotations.NullMarked;
