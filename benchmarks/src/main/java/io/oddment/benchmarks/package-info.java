/** The speed and the quality of the built jar. */
@NullMarked
package io.oddment.benchmarks;

import org.jspecify.annotations.NullMarked;
