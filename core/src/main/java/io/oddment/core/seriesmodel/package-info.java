/**
 * What is expected of a series at a time, and how far it routinely strays there. Start at {@code
 * SeriesModel}.
 *
 * <p>A reading is one value of a series. A view is one way to predict it, and its departure is the
 * reading minus that prediction. A fault is a run of wrong readings. A share is a departure divided
 * by its limit. The usual departure is the size that nine in ten stay within. An ordinary reading
 * is one that is not on a holiday. {@link io.oddment.core.calendar.Cycle} defines rounds and
 * places.
 */
@NullMarked
package io.oddment.core.seriesmodel;

import org.jspecify.annotations.NullMarked;
