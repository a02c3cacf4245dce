/** Declaring a table function's arguments once, and binding a call to them. */
@NullMarked
package io.oddment.spark.function;

import org.jspecify.annotations.NullMarked;
