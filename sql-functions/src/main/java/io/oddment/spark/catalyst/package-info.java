/**
 * Everything that touches Catalyst's internals or Scala's collections, so that a new Spark changes
 * this package alone.
 */
@NullMarked
package io.oddment.spark.catalyst;

import org.jspecify.annotations.NullMarked;
