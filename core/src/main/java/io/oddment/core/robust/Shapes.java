package io.oddment.core.robust;

import io.oddment.core.series.Shape;
import io.oddment.core.seriesmodel.View;
import io.oddment.core.seriesmodel.Views;
import io.oddment.core.stats.Ranks;

/** Tells what kind of event a flagged reading belongs to. */
final class Shapes {
  /** A spike has at most as many readings as the median of the near view can ignore. */
  private static final int LONGEST_SPIKE = Views.NEAR_REACH;

  /** An excursion is abrupt if one step makes this share of its height. */
  private static final double ABRUPT = 0.5;

  /**
   * A seasonal peak is missing if the reading falls short of the forecast by the seasonal effect,
   * give or take this share of the effect.
   */
  private static final double NEARLY_ALL = 0.25;

  private Shapes() {}

  /** Whether a total is at zero, or a reading lacks just what its season usually adds. */
  static boolean isOutage(Unit unit, double effect, Evidence<?> evidence) {
    double error = evidence.error();
    return error < 0
        && ((unit.scale().isRatio() && evidence.value() == 0)
            || Math.abs(error + effect) < NEARLY_ALL * effect);
  }

  /** The shape when the whole series is known. Takes the view that flags the reading. */
  static Shape of(Analysis learned, int reading, View view) {
    if (learned.repairs().at(reading).kind() == Repairs.Kind.SHIFT) {
      return Shape.JUMP;
    }
    View near = learned.model().views().near();
    if (near.exceeds(reading, 1)
        && Math.abs(near.departures()[reading]) > ABRUPT * Math.abs(view.departures()[reading])) {
      return Shape.SPIKE;
    }
    View widest = learned.jumps().exceeds(reading, 1) ? learned.jumps() : view;
    Excursion excursion = Excursion.around(reading, widest);
    if (excursion.length() <= LONGEST_SPIKE) {
      return Shape.SPIKE;
    } else if (!isAbrupt(excursion, widest.departures())) {
      return Shape.WAVE;
    }
    return excursion.end() == learned.unknown().length ? Shape.JUMP : Shape.OUTAGE;
  }

  /**
   * The shape when later readings are not known.
   *
   * @param abrupt whether the reading departs from the forecast, and not only from the level
   * @param before how many suspect readings came just before this one
   */
  static Shape soFar(boolean abrupt, int before) {
    if (!abrupt) {
      return Shape.WAVE;
    }
    return before < LONGEST_SPIKE ? Shape.SPIKE : Shape.JUMP;
  }

  /** Uses a running median of the departures, so that a spike does not make a flood look abrupt. */
  private static boolean isAbrupt(Excursion excursion, double[] departures) {
    double height = 0;
    double steepest = 0;
    double before = lasting(departures, excursion.first() - 1);
    for (int i = excursion.first(); i <= excursion.end(); i++) {
      double now = lasting(departures, i);
      height = Math.max(height, Math.abs(now));
      steepest = Math.max(steepest, Math.abs(now - before));
      before = now;
    }
    return steepest > ABRUPT * height;
  }

  private static double lasting(double[] departures, int reading) {
    return Ranks.median(
        departures,
        Math.max(0, reading - LONGEST_SPIKE / 2),
        Math.min(departures.length, reading + LONGEST_SPIKE / 2 + 1));
  }
}
