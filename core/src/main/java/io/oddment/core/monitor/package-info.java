/**
 * Judges a table's metrics from period to period.
 *
 * <p>A verdict follows from the measures of a bounded stretch of earlier periods, and never from
 * earlier verdicts. So stored measures give the same verdicts as the rows did, and only {@code
 * Memory.horizon} of them are needed. {@code Monitor} hands each metric to a {@code Watch} of its
 * scale. A change is flagged if it is beyond the metric's {@code Routine}, beyond chance, and large
 * enough to matter. A {@code Rule} that has always held needs no such margin.
 */
@NullMarked
package io.oddment.core.monitor;

import org.jspecify.annotations.NullMarked;
