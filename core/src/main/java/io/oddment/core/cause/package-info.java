/**
 * Finds the segments of a table that caused a change in a count, a sum or a ratio. Add rows to a
 * {@link io.oddment.core.cause.Tally}, and hand its leaves to {@link io.oddment.core.cause.Causes}.
 *
 * <p>The <i>input</i> is the rows to explain, and the <i>baseline</i> is the rows to compare them
 * with. A <i>leaf</i> is a combination of one value of every dimension. A <i>factor</i> is how many
 * times its baseline something has in the input, and the <i>level</i> is the factor of the leaves
 * outside all causes. Evidence and costs are in <i>nats</i>, the unit of a natural logarithm of
 * likelihood.
 */
@NullMarked
package io.oddment.core.cause;

import org.jspecify.annotations.NullMarked;
