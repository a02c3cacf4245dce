/** Carrying a stream's watermark past a function that keeps state. */
@NullMarked
package io.oddment.spark.catalyst.stream;

import org.jspecify.annotations.NullMarked;
