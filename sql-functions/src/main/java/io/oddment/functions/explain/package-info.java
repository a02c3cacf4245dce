/** {@code explain_change}: the segments that caused a change in a total. */
@NullMarked
package io.oddment.functions.explain;

import org.jspecify.annotations.NullMarked;
