/**
 * Everything that touches Catalyst's internals or Scala's collections, in a package for each job.
 */
@NullMarked
package io.oddment.spark.catalyst;

import org.jspecify.annotations.NullMarked;
