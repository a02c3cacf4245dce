package io.oddment.core;

/** How readily a detector flags. Each level flags all that the one before it flags. */
public enum Sensitivity {
  LOW,
  NORMAL,
  HIGH;

  /**
   * The factor between the limits of neighbouring levels. On Gaussian noise, a limit of 6 standard
   * deviations at NORMAL becomes 9 at LOW and 4 at HIGH.
   */
  public static final double STEP = 1.5;

  /** The multiple of a learned limit that a departure must exceed to be flagged. */
  public double bar() {
    return switch (this) {
      case LOW -> STEP;
      case NORMAL -> 1;
      case HIGH -> 1 / STEP;
    };
  }
}
