/** Reading, writing and shipping Spark's internal rows. */
@NullMarked
package io.oddment.spark.catalyst.row;

import org.jspecify.annotations.NullMarked;
