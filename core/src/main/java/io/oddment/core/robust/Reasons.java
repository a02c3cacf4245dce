package io.oddment.core.robust;

import io.oddment.core.Wording;
import io.oddment.core.season.Seasons;
import io.oddment.core.series.Reading;
import io.oddment.core.seriesmodel.PastHolidays;
import io.oddment.core.seriesmodel.Scale;
import io.oddment.core.seriesmodel.SeriesModel;
import io.oddment.core.seriesmodel.View;
import io.oddment.core.seriesmodel.Views;
import java.util.Collections;
import java.util.Comparator;

/**
 * Writes the end of the sentence that explains a flag: what the reading was compared with.
 *
 * @param lowest the lowest value of the series. It, {@code highest} and {@code resolution} are in
 *     the series' own unit, and not the model's
 */
record Reasons(Scale scale, double lowest, double highest, double resolution) {
  static final String EARLIER_READINGS = "the readings before it";

  /** A range is rounded no more finely than about this share of the reading's distance from it. */
  private static final double FINEST_SHARE = 0.001;

  static Reasons of(SeriesModel model) {
    return new Reasons(
        model.scale(),
        model.lowest(),
        model.highest(),
        model.views().resolution() * model.scale().slopeAt(model.typical()));
  }

  /**
   * Such as "; Wednesdays are usually 1,000 to 1,080.".
   *
   * @param usual how far the others usually are from the forecast
   */
  String ofOrdinary(Unit unit, Reading reading, double forecast, double usual, String others) {
    double reference = scale.toReading(forecast);
    double low = scale.toReading(forecast - usual);
    double high = scale.toReading(forecast + usual);
    // The range stops at the highest value seen, so that one of percentages ends by 100.
    String range =
        rangeOf(unit, reading, low, reference <= highest ? Math.min(highest, high) : high);
    return unit.isTotal()
        ? rise(unit, reading) + others + " usually add " + range + "."
        : "; " + others + " are usually " + range + ".";
  }

  /** Such as "; on Christmas Day it is usually 280 to 310.". */
  String ofHoliday(Unit unit, Reading reading, String name, PastHolidays.Comparison others) {
    String range =
        rangeOf(unit, reading, scale.toReading(others.low()), scale.toReading(others.high()));
    return unit.isTotal()
        ? rise(unit, reading) + "on " + name + " it usually adds " + range + "."
        : "; on " + name + " it is usually " + range + ".";
  }

  private static String rise(Unit unit, Reading reading) {
    return "; it rose by " + Wording.number(unit.measured(reading.value())) + ", and ";
  }

  private String rangeOf(Unit unit, Reading reading, double low, double high) {
    // If the series is never negative, as a count is, the range does not start below zero.
    double from = Math.min(high, lowest >= 0 ? Math.max(0, low) : low);
    double value = unit.measured(reading.value());
    double distance = Math.min(Math.abs(value - high), Math.max(Math.abs(from), Math.abs(high)));
    return Wording.range(from, high, Math.max(resolution, FINEST_SHARE * distance));
  }

  /**
   * The words for what a view compares a reading with. Of two seasons it names the one with the
   * larger effect at that time.
   */
  static String othersOf(Seasons seasons, long time, int near, View view) {
    if (seasons.sharp() || (view.readings() > Views.NEAR_READINGS && !seasons.found().isEmpty())) {
      return Collections.max(
              seasons.found(),
              Comparator.comparingDouble(season -> Math.abs(season.effectNear(time, near))))
          .cycle()
          .nameAt(time);
    }
    return view.readings() == 0
        ? EARLIER_READINGS
        : "the " + (view.readings() - 1) + " readings around it";
  }
}
