/** Accumulators and order statistics. */
@NullMarked
package io.oddment.core.stats;

import org.jspecify.annotations.NullMarked;
