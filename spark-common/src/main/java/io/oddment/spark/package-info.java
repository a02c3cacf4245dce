/** The Spark extension. */
@NullMarked
package io.oddment.spark;

import org.jspecify.annotations.NullMarked;
