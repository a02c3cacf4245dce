package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.Status;
import io.oddment.core.series.Reading;
import io.oddment.core.series.SeriesDetector;

/**
 * Judges each reading by the whole series, which it reads ahead through a second source of the
 * rows.
 */
public final class WholeSeries implements SeriesDetector {
  private final Parts parts;
  private final Judge judge;

  /** The source may hold more rows than are judged, as a baseline does. */
  public WholeSeries(RobustSettings settings, Samples source) {
    this.parts = new Parts(settings, source);
    this.judge = new Judge(settings);
  }

  @Override
  public void accept(Reading reading) {
    int index = parts.moveTo(reading.time());
    Analysis learned = parts.analysis();
    if (learned == null) {
      reading.settleAll(Status.TOO_FEW_ROWS);
      return;
    }
    for (Reading each = reading; each != null; each = each.rival()) {
      settle(each, index, learned);
    }
  }

  private void settle(Reading reading, int i, Analysis learned) {
    // A running total is judged per step, from the reading before.
    double steps = learned.isTotal ? learned.timeline.stepsTo(i) : 1;
    double base = learned.isTotal ? learned.readings[i] - steps * learned.values[i] : 0;
    // 0, unless several values share this time and this is not the one that History kept.
    double excess = (Scores.squarable(reading.value()) - learned.readings[i]) / steps;
    Forecasts forecasts = learned.forecasts;
    double forecast = forecasts.expected(i) + learned.known[i];
    double value = learned.values[i] + excess;
    Evidence evidence = judge.start(value, value - forecast);
    weigh(evidence, learned.views.near(), i, excess, true);
    if (learned.jumps.departures()[i] != 0) {
      weigh(evidence, learned.jumps, i, excess, true);
    }
    for (View view : learned.views.wide()) {
      weigh(evidence, view, i, excess, false);
    }
    judge.settle(
        reading,
        base + steps * forecast,
        steps * forecasts.deviation(i),
        forecasts.order(i),
        learned);
  }

  private static void weigh(Evidence evidence, View view, int i, double excess, boolean isNear) {
    double counted = view.counted()[i] + excess;
    // Most departures could not matter even at the lowest limit that the view has.
    if (evidence.heeds(view.weight() * Math.abs(counted), view.routine().limit())) {
      evidence.add(view, view.departures()[i] + excess, view.share(i, counted), isNear);
    }
  }
}
