package io.oddment.core.robust;

import io.oddment.core.calendar.Timeline;
import io.oddment.core.seriesmodel.PastHolidays;
import io.oddment.core.seriesmodel.RunningTotal;
import io.oddment.core.seriesmodel.Scale;
import io.oddment.core.seriesmodel.SeriesModel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The first stage: the value to model at each time, and which times are not on a holiday.
 *
 * @param isTotal whether the readings are a running total
 * @param values the readings or, for a running total, the increase per step
 * @param ordinary the indices of the readings that are not on a holiday, in order; null if no
 *     holidays were given
 */
record Measured(
    Timeline timeline,
    double[] readings,
    boolean isTotal,
    double[] values,
    int @Nullable [] ordinary) {

  static Measured of(long[] times, double[] readings, RobustSettings settings) {
    Timeline timeline = new Timeline(settings.axis(), times);
    // An ARIMA order that the user gave is meant for the readings, and not for their increases.
    boolean isTotal = settings.order() == null && RunningTotal.is(readings);
    return new Measured(
        timeline,
        readings,
        isTotal,
        isTotal ? RunningTotal.gains(timeline, readings) : readings,
        settings.holidays().isEmpty()
            ? null
            : IntStream.range(0, times.length)
                .filter(i -> settings.holidayAt(timeline, times[i]) == null)
                .toArray());
  }

  int ordinaryCount() {
    return ordinary == null ? values.length : ordinary.length;
  }

  /** A reading's place among the ordinary ones; negative on a holiday. */
  int ordinaryIndex(int reading) {
    return ordinary == null ? reading : Arrays.binarySearch(ordinary, reading);
  }

  /** Fits the model to the ordinary readings. Holidays say nothing of those, and become gaps. */
  SeriesModel fit(RobustSettings settings) {
    // A user's ARIMA order or min_change refers to the readings' own unit, and not to logarithms.
    boolean mayUseRatios = settings.order() == null && settings.minChange() == null;
    if (ordinary == null) {
      return SeriesModel.fit(timeline, values, settings.season(), mayUseRatios);
    }
    return SeriesModel.fit(
        new Timeline(settings.axis(), Arrays.stream(ordinary).mapToLong(timeline::time).toArray()),
        Arrays.stream(ordinary).mapToDouble(i -> values[i]).toArray(),
        settings.season(),
        mayUseRatios);
  }

  Unit unitAt(int reading, Scale scale) {
    double steps = isTotal ? timeline.stepsTo(reading) : 1;
    return new Unit(
        scale, isTotal, isTotal ? readings[reading] - steps * values[reading] : 0, steps);
  }

  /** A reading's value on a holiday, beside what the model expects of an ordinary day. */
  static PastHolidays.Day dayOf(String name, long time, double value, SeriesModel model) {
    return new PastHolidays.Day(
        name,
        model.timeline().stepOfDay(time),
        time,
        value,
        model.levelAt(time),
        model.expectedAt(time));
  }

  PastHolidays holidaysUnder(SeriesModel model, RobustSettings settings) {
    PastHolidays past = new PastHolidays();
    for (int i = 0; ordinary != null && i < values.length; i++) {
      long time = timeline.time(i);
      String name = settings.holidayAt(timeline, time);
      if (name != null) {
        past.add(dayOf(name, time, model.scale().toModel(values[i]), model));
      }
    }
    return past;
  }
}
