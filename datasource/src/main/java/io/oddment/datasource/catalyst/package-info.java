/** The parts of the data source that touch Catalyst's internals or Scala's collections. */
@NullMarked
package io.oddment.datasource.catalyst;

import org.jspecify.annotations.NullMarked;
