/** Where a time falls: steps, cycles, business days, closures, holidays and summer time. */
@NullMarked
package io.oddment.core.calendar;

import org.jspecify.annotations.NullMarked;
