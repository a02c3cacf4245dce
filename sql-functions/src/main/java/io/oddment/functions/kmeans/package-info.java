/** {@code kmeans_anomaly} and the functions around it. */
@NullMarked
package io.oddment.functions.kmeans;

import org.jspecify.annotations.NullMarked;
