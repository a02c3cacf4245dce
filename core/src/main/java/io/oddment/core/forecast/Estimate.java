package io.oddment.core.forecast;

import java.util.function.DoubleUnaryOperator;

/** What is expected at one time, and its bounds. All three are NaN if there is no forecast. */
public record Estimate(long time, double expected, double lower, double upper) {
  static Estimate none(long time) {
    return new Estimate(time, Double.NaN, Double.NaN, Double.NaN);
  }

  Estimate at(long other) {
    return new Estimate(other, expected, lower, upper);
  }

  /** Applies a function to all three numbers. The function must keep their order. */
  Estimate map(DoubleUnaryOperator change) {
    return new Estimate(
        time,
        change.applyAsDouble(expected),
        change.applyAsDouble(lower),
        change.applyAsDouble(upper));
  }
}
