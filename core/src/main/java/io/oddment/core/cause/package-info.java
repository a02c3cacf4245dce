/**
 * Finds the segments of a table that caused a change in a count, a sum or a ratio. Add rows to a
 * {@link io.oddment.core.cause.Tally}, and hand its leaves to {@link io.oddment.core.cause.Causes}.
 */
@NullMarked
package io.oddment.core.cause;

import org.jspecify.annotations.NullMarked;
