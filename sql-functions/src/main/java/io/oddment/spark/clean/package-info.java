/** {@code clean_series}. */
@NullMarked
package io.oddment.spark.clean;

import org.jspecify.annotations.NullMarked;
