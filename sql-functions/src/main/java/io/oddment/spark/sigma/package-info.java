/** {@code outlier_sigma} and the functions around it. */
@NullMarked
package io.oddment.spark.sigma;

import org.jspecify.annotations.NullMarked;
