/** The {@code anomaly} data source and its SQL functions. */
@NullMarked
package io.oddment.datasource;

import org.jspecify.annotations.NullMarked;
