package io.oddment.core.forecast;

/** A way to forecast, fitted to evenly spaced values that have no gaps. */
interface Method {
  /**
   * Forecasts the {@code steps} values that follow the first {@code known} ones. {@code known} is
   * at least 1.
   */
  double[] forecast(int known, int steps);

  /** How many steps ahead the method keeps its full weight in a {@link Blend}. */
  default int reach() {
    return Integer.MAX_VALUE;
  }
}
