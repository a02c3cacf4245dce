package io.oddment.core.sigma;

/** The side of its band that a flagged value lies on, which is its {@code anomaly_kind}. */
public enum Side {
  HIGH,
  LOW;

  /** The centre may be NaN if the value is infinite, since its sign then decides. */
  public static Side of(double value, double center) {
    return value == Double.POSITIVE_INFINITY || value > center ? HIGH : LOW;
  }
}
