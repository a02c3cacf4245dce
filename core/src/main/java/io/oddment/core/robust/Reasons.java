package io.oddment.core.robust;

import io.oddment.core.Wording;
import io.oddment.core.season.Seasons;
import io.oddment.core.series.Reading;
import io.oddment.core.seriesmodel.PastHolidays;
import io.oddment.core.seriesmodel.SeriesModel;
import io.oddment.core.seriesmodel.View;
import io.oddment.core.seriesmodel.Views;
import java.util.Collections;
import java.util.Comparator;

/** The end of the sentence that explains a flag: what the reading was compared with. */
final class Reasons {
  /** A range is given to no finer a digit than this share of the reading's distance from it. */
  private static final double FINEST_SHARE = 0.001;

  private Reasons() {}

  /** Such as "; Wednesdays are usually 1,000 to 1,080.". */
  static String ofOrdinary(
      SeriesModel model, Unit unit, Reading reading, double forecast, View view) {
    int near = Math.min(model.values().length - 1, model.timeline().readingsBefore(reading.time()));
    double usual = view.routine().usual() * view.noiseNear(reading.time(), near);
    double reference = model.scale().toReading(forecast);
    double low = model.scale().toReading(forecast - usual);
    double high = model.scale().toReading(forecast + usual);
    // A range of percentages must not end above 100.
    String range =
        rangeOf(
            model,
            unit,
            reading,
            low,
            reference <= model.highest() ? Math.min(model.highest(), high) : high);
    String others = othersOf(model.seasons(), reading.time(), near, view);
    return unit.isTotal()
        ? rise(unit, reading) + others + " usually add " + range + "."
        : "; " + others + " are usually " + range + ".";
  }

  /** Such as "; on Christmas Day it is usually 280 to 310.". */
  static String ofHoliday(
      SeriesModel model, Unit unit, Reading reading, String name, PastHolidays.Comparison others) {
    String range =
        rangeOf(
            model,
            unit,
            reading,
            model.scale().toReading(others.low()),
            model.scale().toReading(others.high()));
    return unit.isTotal()
        ? rise(unit, reading) + "on " + name + " it usually adds " + range + "."
        : "; on " + name + " it is usually " + range + ".";
  }

  private static String rise(Unit unit, Reading reading) {
    return "; it rose by " + Wording.number(unit.measured(reading.value())) + ", and ";
  }

  private static String rangeOf(
      SeriesModel model, Unit unit, Reading reading, double low, double high) {
    // A range of orders must not start below zero.
    double from = Math.min(high, model.lowest() >= 0 ? Math.max(0, low) : low);
    double value = unit.measured(reading.value());
    double distance = Math.min(Math.abs(value - high), Math.max(Math.abs(from), Math.abs(high)));
    double resolution = model.views().resolution() * model.scale().slopeAt(model.typical());
    return Wording.range(from, high, Math.max(resolution, FINEST_SHARE * distance));
  }

  /** Of two seasons it names the one that does more at this time. */
  private static String othersOf(Seasons seasons, long time, int near, View view) {
    if (seasons.sharp() || (view.readings() > Views.NEAR_READINGS && !seasons.found().isEmpty())) {
      return Collections.max(
              seasons.found(),
              Comparator.comparingDouble(season -> Math.abs(season.effectNear(time, near))))
          .cycle()
          .nameAt(time);
    }
    return view.readings() == 0
        ? "the readings before it"
        : "the " + (view.readings() - 1) + " readings around it";
  }
}
