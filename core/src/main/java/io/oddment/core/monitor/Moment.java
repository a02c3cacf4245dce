package io.oddment.core.monitor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where a period falls in the calendar.
 *
 * @param holiday its name; null on an ordinary day
 * @param length as a share of the usual length, from which summer time makes it differ
 * @param places its place in each of the {@link Almanac}'s rhythms, the simplest rhythm first
 * @param monthly for each way to name a day of the month, the same period of the months before
 * @param yearly the period of the same date, and that of the same weekday, a year before
 */
@SuppressWarnings("ArrayRecordComponent") // These are read for every metric, and never compared.
record Moment(
    long period,
    @Nullable String holiday,
    double length,
    int[] places,
    long[][] monthly,
    long[] yearly) {
  /** Whether it comes one to three months after another period, at the same place of the month. */
  boolean repeats(long earlier) {
    return Arrays.stream(monthly).flatMapToLong(Arrays::stream).anyMatch(other -> other == earlier);
  }
}
