package io.oddment.core.robust;

import io.oddment.core.seriesmodel.Views;
import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;

/**
 * Chooses the {@link Repairs} when few or no later readings are known. A lasting jump cannot yet be
 * told from the start of a fault, so for a few readings the forecast stays at the old level, and
 * then it adopts the new one. The size of that jump is remembered, so that a return to the old
 * level is not flagged.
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

  /** Takes the number of readings at the end of the series that were replaced by repairs. */
  Doubt(int doubted) {
    this.doubted = doubted;
  }

  Doubt(WordReader in) {
    this.doubted = in.nextInt();
    this.mostDoubted = in.nextInt();
    this.adopted = in.nextDouble();
    this.sinceAdopted = in.nextInt();
  }

  void write(WordWriter out) {
    out.add(doubted).add(mostDoubted).add(adopted).add(sinceAdopted);
  }

  /** The readings in a row that the forecast has not followed. */
  int doubted() {
    return doubted;
  }

  /** Whether enough readings in a row have been doubted for their level to be adopted. */
  boolean isOver() {
    return doubted >= mostDoubted;
  }

  /**
   * The shift that undoes the last adopted jump, if a reading with this error is back near the
   * level from before that jump. Otherwise 0, and always 0 once more than {@link
   * Jumps#LONGEST_FAULT} readings have been trusted since the jump.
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
   * @param laterSteps for each later reading within the lookahead, its change from the one before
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
