package io.oddment.core.forecast;

import io.oddment.core.calendar.Cycle;
import io.oddment.core.calendar.Cycles;
import io.oddment.core.calendar.SeasonLength;
import io.oddment.core.calendar.Timeline;
import io.oddment.core.season.SeasonalEffect;
import io.oddment.core.seriesmodel.Scale;
import io.oddment.core.seriesmodel.SeriesModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A series made ready for the methods: with its faults repaired, evenly spaced, and without the
 * effects of the days of the month. Months differ in length, so no fixed period could model those.
 *
 * @param periods the lengths in steps of the seasons to try, shortest first. The values cover at
 *     least two rounds of each
 * @param ofMonth the effects of the days of the month that were taken off, in the unit of {@code
 *     scale}
 */
record Groundwork(
    Grid grid,
    double[] values,
    List<Double> periods,
    Scale scale,
    List<SeasonalEffect> ofMonth,
    boolean isSporadic) {
  /** With fewer readings, {@link SeriesModel} cannot learn what is usual, so none is repaired. */
  private static final int LEAST_TO_MEND = 12;

  /** Takes the season that the user gave, or null to look for seasons in the readings. */
  static Groundwork of(Timeline timeline, double[] readings, @Nullable SeasonLength given) {
    SeriesModel model =
        readings.length < LEAST_TO_MEND ? null : SeriesModel.fit(timeline, readings, given, true);
    List<SeasonalEffect> found = model == null ? List.of() : model.seasons().found();
    List<Cycle.Even> even = new ArrayList<>();
    List<SeasonalEffect> ofMonth = new ArrayList<>();
    for (SeasonalEffect season : found) {
      if (season.cycle() instanceof Cycle.Even cycle) {
        even.add(cycle);
      } else if (((Cycle.Dated) season.cycle()).isMonthly()) {
        ofMonth.add(season);
      }
    }
    Grid grid =
        new Grid(
            timeline,
            even.stream().mapToInt(Cycle::length).max().orElse(1),
            !even.isEmpty() && even.get(0).steady());
    List<Double> periods =
        periodsOf(timeline, even, given)
            .filter(period -> period >= 2 && grid.size() >= 2 * Math.ceil(period))
            .toList();
    boolean isSporadic = found.isEmpty() && SporadicDemand.suits(readings);
    if (model == null || isSporadic) {
      return new Groundwork(
          grid,
          grid.fill(readings, new double[readings.length]),
          periods,
          Scale.LINEAR,
          List.of(),
          isSporadic);
    }
    double[] effects = model.seasons().effects().clone();
    ofMonth.forEach(season -> Arrays.setAll(effects, i -> effects[i] - season.effect(i)));
    double[] values = grid.fill(Repair.levelsOf(model), effects);
    double lowest = model.lowest() < 0 ? Double.NEGATIVE_INFINITY : 0;
    Arrays.setAll(values, t -> Math.max(lowest, model.scale().toReading(values[t])));
    return new Groundwork(grid, values, periods, model.scale(), ofMonth, false);
  }

  /**
   * The period that the user gave, or else those that were found and those of the calendar, such as
   * the week. The latter are always tried, since even a season too weak to detect helps a forecast.
   */
  private static Stream<Double> periodsOf(
      Timeline timeline, List<Cycle.Even> found, @Nullable SeasonLength given) {
    if (given != null) {
      return Stream.of(Cycles.periodOf(timeline, given));
    }
    return Stream.concat(
            Cycles.everydayPeriods(timeline).stream(), found.stream().map(Cycle.Even::period))
        .distinct()
        .sorted();
  }

  /** Adds the effect of the time's day of the month back to a value. */
  double withMonth(double value, long time) {
    return ofMonth.isEmpty()
        ? value
        : scale.toReading(
            scale.toModel(value)
                + ofMonth.stream().mapToDouble(season -> season.effectAt(time)).sum());
  }
}
