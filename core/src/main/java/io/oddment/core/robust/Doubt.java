package io.oddment.core.robust;

import io.oddment.core.seriesmodel.Views;

/**
 * Chooses the repairs without hindsight. A jump cannot yet be told from the start of a fault, so
 * for a few readings the forecast keeps to the old level, and then it adopts the new one. That move
 * is remembered, so that the way back is no anomaly.
 */
final class Doubt {
  /**
   * A new level is adopted after this many suspect readings in a row, unless later readings decide.
   */
  private static final int READINGS = 2 * Views.NEAR_REACH;

  private int doubted;
  private int mostDoubted = READINGS;
  private double adopted;
  private int sinceAdopted;

  /** Takes how many of the latest readings the forecaster was not given. */
  Doubt(int doubted) {
    this.doubted = doubted;
  }

  /** The readings in a row that the forecast has not followed. */
  int doubted() {
    return doubted;
  }

  /** Whether it has doubted the latest readings for long enough. */
  boolean isOver() {
    return doubted >= mostDoubted;
  }

  /**
   * If an error leads back near the level from before the last adopted jump, the shift that undoes
   * that jump. Otherwise 0, as it is once the jump is over {@link Jumps#LONGEST_FAULT} trusted
   * readings old.
   */
  double wayBack(double error) {
    boolean isBack =
        sinceAdopted <= Jumps.LONGEST_FAULT && Math.abs(error + adopted) < Math.abs(adopted) / 2;
    return isBack ? -adopted : 0;
  }

  /** Takes the error of a reading that is within its limit. */
  Repairs.Repair trust(double error) {
    boolean isBack = wayBack(error) != 0;
    adopted = isBack ? 0 : adopted;
    doubted = 0;
    sinceAdopted++;
    return isBack ? Repairs.Repair.SHIFT : Repairs.Repair.NONE;
  }

  /**
   * Takes the error of a reading that is beyond its limit.
   *
   * @param laterSteps the changes of the later readings that may be consulted
   * @param seriesEnds whether no reading follows those
   */
  Repairs.Repair suspect(double error, double[] laterSteps, boolean seriesEnds) {
    if (doubted++ == 0) {
      mostDoubted = lengthOfFault(error, laterSteps, seriesEnds);
    }
    return isOver() ? adopt(error) : new Repairs.Repair(Repairs.Kind.REPLACE, error);
  }

  Repairs.Repair adopt(double error) {
    adopted = error;
    sinceAdopted = 0;
    doubted = 0;
    return Repairs.Repair.SHIFT;
  }

  private static int lengthOfFault(double error, double[] laterSteps, boolean seriesEnds) {
    for (int later = 0; later < laterSteps.length; later++) {
      if (Jumps.undoes(laterSteps[later], error)) {
        return later + READINGS;
      }
    }
    return seriesEnds ? laterSteps.length + READINGS : READINGS - laterSteps.length;
  }
}
