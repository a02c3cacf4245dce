/**
 * The store of a watch: two anomaly tables, which docs/formats.md specifies.
 *
 * <p>{@code checks} holds the verdicts, and a run only appends to it. {@code ledger} holds all
 * else, and is replaced whole, but only if nobody has changed it since it was read. The ledger says
 * which rows of {@code checks} count, so its replacement is the one step at which a run takes
 * effect. A run that dies before that step has changed nothing. Of two runs at once, the second to
 * reach it starts again from what the first has left.
 */
@NullMarked
package io.oddment.watch.store;

import org.jspecify.annotations.NullMarked;
