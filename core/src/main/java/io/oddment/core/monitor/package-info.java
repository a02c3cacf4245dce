/**
 * Judges a table's metrics from period to period.
 *
 * <p>A verdict follows from the measures of a bounded stretch of earlier periods, and never from
 * earlier verdicts. So stored measures give the same verdicts as the rows did, and only those of
 * the last {@code Memory.horizon} periods are needed. {@code Monitor} hands each metric to the
 * {@code Watch} for its {@code Metric.Scale}. A change is flagged if it is beyond the metric's
 * {@code Routine}, beyond chance, and large enough to matter. A break of a {@code Rule} that has
 * always held need not be large.
 *
 * <p>A <i>load</i> is the rows of one period, if it has any. An <i>error</i> is a value less its
 * forecast, on the scale of the metric's {@code Transform}. The <i>reach</i> is the size of the
 * largest routine errors, and a <i>margin</i> is the distance from the expected value to a limit. A
 * <i>place</i> is a position in a cycle, such as Monday in the week. A <i>new norm</i> starts at a
 * period that a person has marked as {@code NEW_NORMAL}.
 */
@NullMarked
package io.oddment.core.monitor;

import org.jspecify.annotations.NullMarked;
