package io.oddment.core;

/** The side of the expected value on which anomalies are sought. */
public enum Direction {
  BOTH,
  ABOVE,
  BELOW;

  /** Whether a deviation (value minus expected value) lies on a side that is watched. */
  public boolean watches(double deviation) {
    return this == BOTH || (this == ABOVE ? deviation > 0 : deviation < 0);
  }
}
