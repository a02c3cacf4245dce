/** Columns that Spark's public API cannot express. */
@NullMarked
package io.oddment.spark.catalyst.column;

import org.jspecify.annotations.NullMarked;
