/** Reading the fields of rows, whether Spark hands over rows or column batches. */
@NullMarked
package io.oddment.spark.catalyst.batch;

import org.jspecify.annotations.NullMarked;
