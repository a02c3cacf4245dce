package io.oddment.core.arima;

import java.io.Serializable;

/** The autoregressive order, the number of differences and the moving-average order. */
public record Order(int p, int d, int q) implements Serializable {
  public static final int MAX_DIFFERENCES = 2;

  /** Coefficients to estimate, with the mean that an undifferenced model has. */
  public int parameters() {
    return p + q + (d == 0 ? 1 : 0);
  }

  /** The shortest window that leaves one reading more than there are parameters. */
  public int leastReadings() {
    return d + parameters() + 1;
  }

  @Override
  public String toString() {
    return "(" + p + "," + d + "," + q + ")";
  }
}
