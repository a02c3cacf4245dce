/** The calendar of a series: its step, its gaps, and the seasons that it follows. */
@NullMarked
package io.oddment.core.season;

import org.jspecify.annotations.NullMarked;
