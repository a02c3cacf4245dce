/** {@code kmeans_anomaly} and the functions around it. */
@NullMarked
package io.oddment.spark.kmeans;

import org.jspecify.annotations.NullMarked;
