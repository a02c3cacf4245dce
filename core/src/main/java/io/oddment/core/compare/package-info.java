/** Compares two tables by their profiles, for {@code compare_tables}. */
@NullMarked
package io.oddment.core.compare;

import org.jspecify.annotations.NullMarked;
