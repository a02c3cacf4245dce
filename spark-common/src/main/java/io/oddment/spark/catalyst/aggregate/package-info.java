/** Aggregate functions that are written in Java. */
@NullMarked
package io.oddment.spark.catalyst.aggregate;

import org.jspecify.annotations.NullMarked;
