package io.oddment.core;

/** How readily a detector flags. Each level flags all that the one before it flags. */
public enum Sensitivity {
  LOW,
  NORMAL,
  HIGH;

  /** On Gaussian noise a limit of 6 deviations becomes 9 or 4. */
  public static final double STEP = 1.5;

  /** The share of a learned limit that a departure must pass. */
  public double bar() {
    return switch (this) {
      case LOW -> STEP;
      case NORMAL -> 1;
      case HIGH -> 1 / STEP;
    };
  }
}
