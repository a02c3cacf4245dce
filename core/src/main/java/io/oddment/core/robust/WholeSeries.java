package io.oddment.core.robust;

import static java.util.Objects.requireNonNull;

import io.oddment.core.Status;
import io.oddment.core.series.Reading;
import io.oddment.core.series.SeriesDetector;
import io.oddment.core.series.Shape;
import io.oddment.core.seriesmodel.PastHolidays;
import io.oddment.core.seriesmodel.SeriesModel;
import io.oddment.core.seriesmodel.View;
import io.oddment.core.seriesmodel.Views;
import org.jspecify.annotations.Nullable;

/**
 * Judges each reading by the whole series, which it reads ahead through a second source of the
 * rows.
 */
public final class WholeSeries implements SeriesDetector {
  private final RobustSettings settings;
  private final Parts parts;
  private final Judge<View> judge;
  private @Nullable Analysis ofHolidays;
  private PastHolidays holidays = new PastHolidays();

  /** The source may hold more rows than are judged, as a baseline does. */
  public WholeSeries(RobustSettings settings, Samples source) {
    this.settings = settings;
    this.parts = new Parts(settings, source);
    this.judge = new Judge<>(settings);
  }

  @Override
  public void accept(Reading reading) {
    int index = parts.moveTo(reading.time());
    Analysis learned = parts.analysis();
    if (learned == null) {
      reading.settleAll(Status.TOO_FEW_ROWS);
      return;
    }
    Measured measured = learned.measured();
    Unit unit = measured.unitAt(index, learned.model().scale());
    int ordinary = measured.ordinaryIndex(index);
    for (Reading each = reading; each != null; each = each.rival()) {
      if (ordinary < 0) {
        settleHoliday(each, measured.timeline().time(index), unit, learned);
      } else {
        // Of several values at one time, the model holds only one. The others are judged by adding
        // their difference from it to its departures.
        boolean isLearned = each.value() == measured.readings()[index];
        double excess =
            isLearned ? 0 : unit.toModel(each.value()) - learned.model().values()[ordinary];
        settle(each, ordinary, excess, unit, learned);
      }
    }
  }

  private void settle(Reading reading, int i, double excess, Unit unit, Analysis learned) {
    Forecasts forecasts = learned.forecasts();
    Views views = learned.model().views();
    double value = learned.model().values()[i] + excess;
    Evidence<View> evidence = judge.start(value, forecasts.expected(i) + learned.known()[i]);
    weigh(evidence, views.near(), i, excess, true);
    if (learned.jumps().departures()[i] != 0) {
      weigh(evidence, learned.jumps(), i, excess, true);
    }
    for (View view : views.wide()) {
      weigh(evidence, view, i, excess, false);
    }
    judge.settle(
        reading,
        unit,
        forecasts.deviation(i),
        forecasts.order(i),
        view -> groundsOf(reading, i, unit, learned, evidence, view));
  }

  private static Judge.Grounds groundsOf(
      Reading reading, int i, Unit unit, Analysis learned, Evidence<View> evidence, View view) {
    SeriesModel model = learned.model();
    long time = reading.time();
    int near = Math.min(model.values().length - 1, model.timeline().readingsBefore(time));
    boolean isOutage =
        Shapes.isOutage(unit, model.expectedAt(time) - model.levelAt(time), evidence);
    String others = Reasons.othersOf(model.seasons(), time, near, view);
    return new Judge.Grounds(
        isOutage ? Shape.OUTAGE : Shapes.of(learned, i, view),
        Reasons.of(model)
            .ofOrdinary(unit, reading, evidence.forecast(), view.usualNear(time, near), others));
  }

  @SuppressWarnings("ReferenceEquality") // Each part has an analysis of its own.
  private void settleHoliday(Reading reading, long time, Unit unit, Analysis learned) {
    SeriesModel model = learned.model();
    if (ofHolidays != learned) {
      ofHolidays = learned;
      holidays = learned.measured().holidaysUnder(model, settings);
    }
    String name = requireNonNull(settings.holidayAt(model.timeline(), time));
    PastHolidays.Day day = Measured.dayOf(name, time, unit.toModel(reading.value()), model);
    judge.settle(
        reading,
        unit,
        day,
        holidays,
        learned.forecasts().order(0),
        model.limitAt(time),
        Reasons.of(model));
  }

  private static void weigh(
      Evidence<View> evidence, View view, int i, double excess, boolean isNear) {
    double counted = view.counted()[i] + excess;
    // Most departures are too small to matter even at the view's lowest limit, so the limit at
    // their own reading is not computed.
    if (evidence.heeds(view.weight() * Math.abs(counted), view.routine().limit())) {
      evidence.add(view, view.departures()[i] + excess, view.share(i, counted), isNear);
    }
  }
}
