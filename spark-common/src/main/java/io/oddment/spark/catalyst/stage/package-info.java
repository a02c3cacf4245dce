/** The one plan node, which runs Java code on Spark's internal rows. */
@NullMarked
package io.oddment.spark.catalyst.stage;

import org.jspecify.annotations.NullMarked;
