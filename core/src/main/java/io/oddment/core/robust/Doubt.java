package io.oddment.core.robust;

/**
 * Without later readings a jump cannot be told from the start of a fault. So for a few readings the
 * forecast keeps to the old level, and then it adopts the new one. It remembers that move, so that
 * the way back is no anomaly.
 */
final class Doubt {
  /**
   * The forecast adopts a new level after this many suspect readings in a row, unless later
   * readings decide. It is twice {@code Views.NEAR_REACH}.
   */
  private static final int READINGS = 8;

  private final Forecaster forecaster;
  private int doubted;
  private int mostDoubted = READINGS;
  private double lastError;
  private double adopted;
  private int sinceAdopted;

  /** Takes how many of the latest readings the forecaster was not given, and the last of them. */
  Doubt(Forecaster forecaster, int doubted, double lastValue) {
    this.forecaster = forecaster;
    this.doubted = doubted;
    if (doubted >= READINGS) {
      adopt(lastValue - forecaster.forecast());
    }
  }

  /** The readings in a row that the forecast has not followed. */
  int doubted() {
    return doubted;
  }

  /**
   * If a value is back near the level from before the last adopted jump, the shift that undoes that
   * jump. Otherwise 0, as it is once the jump is over {@link Jumps#LONGEST_FAULT} trusted readings
   * old.
   */
  double wayBack(double value) {
    boolean isBack =
        sinceAdopted <= Jumps.LONGEST_FAULT
            && Math.abs(value - forecaster.forecast() + adopted) < Math.abs(adopted) / 2;
    return isBack ? -adopted : 0;
  }

  /** Takes a reading that is within its limit. */
  void trust(double value, long steps) {
    double back = wayBack(value);
    if (back != 0 || (steps + doubted > 1 && forecaster.isUnusual(value, 1))) {
      forecaster.shift(value - forecaster.forecast());
      forecaster.pass(value);
      adopted = back == 0 ? adopted : 0;
    } else {
      forecaster.learn(value);
    }
    doubted = 0;
    sinceAdopted++;
  }

  /**
   * Takes a reading that is beyond its limit.
   *
   * @param laterSteps the changes of the later readings that may be consulted
   * @param seriesEnds whether no reading follows those
   */
  void suspect(double value, double[] laterSteps, boolean seriesEnds) {
    double error = value - forecaster.forecast();
    if (doubted > 0 && forecaster.isUnusual(forecaster.forecast() + error - lastError, 2)) {
      // A fault or a jump stays where it went. Readings that keep moving are noise that has grown.
      forecaster.widen();
    }
    lastError = error;
    if (doubted == 0) {
      mostDoubted = lengthOfFault(error, laterSteps, seriesEnds);
    }
    if (++doubted < mostDoubted) {
      forecaster.pass(forecaster.forecast());
    } else {
      adopt(error);
      forecaster.pass(value);
    }
  }

  private static int lengthOfFault(double error, double[] laterSteps, boolean seriesEnds) {
    for (int later = 0; later < laterSteps.length; later++) {
      if (Jumps.undoes(laterSteps[later], error)) {
        return later + READINGS;
      }
    }
    return seriesEnds ? laterSteps.length + READINGS : READINGS - laterSteps.length;
  }

  private void adopt(double change) {
    forecaster.shift(change);
    adopted = change;
    sinceAdopted = 0;
    doubted = 0;
  }
}
