/** The patterns that a series repeats, learned over the cycles of the calendar. */
@NullMarked
package io.oddment.core.season;

import org.jspecify.annotations.NullMarked;
