package io.oddment.core.robust;

import io.oddment.core.series.Shape;
import io.oddment.core.seriesmodel.SeriesModel;
import io.oddment.core.seriesmodel.View;
import io.oddment.core.seriesmodel.Views;
import io.oddment.core.stats.Ranks;

/** Tells what a flagged reading is a part of. */
final class Shapes {
  /** A fault that its neighbours outvote is short. */
  private static final int LONGEST_SPIKE = Views.NEAR_REACH;

  /** An excursion is abrupt if one step makes this share of its height. */
  private static final double ABRUPT = 0.5;

  /**
   * A part of the season has failed to come if a reading lacks its effect, give or take this share.
   */
  private static final double NEARLY_ALL = 0.25;

  private Shapes() {}

  /** Whether a total is at zero, or a reading lacks just what its season usually adds. */
  static boolean isOutage(SeriesModel model, long time, double value, double error) {
    double effect = model.expectedAt(time) - model.levelAt(time);
    return error < 0
        && ((model.scale().isRatio() && value == 0)
            || Math.abs(error + effect) < NEARLY_ALL * effect);
  }

  /** With hindsight. Takes the view that flags the reading. */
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
   * Without hindsight.
   *
   * @param abrupt whether the forecast is surprised, and not only the level
   * @param before how many suspect readings came just before this one
   */
  static Shape soFar(boolean abrupt, int before) {
    if (!abrupt) {
      return Shape.WAVE;
    }
    return before < LONGEST_SPIKE ? Shape.SPIKE : Shape.JUMP;
  }

  /** By the readings' lasting part, so that a spike on a flood does not make the flood abrupt. */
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
