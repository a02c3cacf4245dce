package io.oddment.core;

import java.io.Serializable;

/**
 * A change that is too small to matter, compared as people read decimals: 18.76 is not more than
 * 0.02 from 18.74, although the binary difference is.
 *
 * @param amount in the unit of the values
 * @param precision the relative rounding error of the type that the values were stored in
 */
public record Tolerance(double amount, double precision) implements Serializable {
  public static final double DOUBLE_PRECISION = 0x1p-51;
  public static final double FLOAT_PRECISION = 0x1p-23;
  public static final Tolerance NONE = of(0);

  public static Tolerance of(double amount) {
    return new Tolerance(amount, DOUBLE_PRECISION);
  }

  /** A percentage of an expected value. */
  public static Tolerance ofPercent(double percent, double expected) {
    return of(percent / 100 * Math.abs(expected));
  }

  /** Whether two values are more than the amount apart. */
  public boolean separates(double a, double b) {
    double slack = amount == 0 ? 0 : precision * Math.max(Math.abs(a), Math.abs(b));
    return Math.abs(a - b) > amount + slack;
  }
}
