package io.oddment.core.cause;

import java.math.BigDecimal;
import java.math.MathContext;

/** The sums of some leaves in the input, and their means over the periods of the baseline. */
record Totals(
    double rows, double value, double per, double usualRows, double usualValue, double usualPer) {
  static Totals of(Leaves leaves, int[] members) {
    return new Totals(
        Leaves.sum(leaves.now.rows(), members),
        Leaves.sum(leaves.now.value(), members),
        Leaves.sum(leaves.now.per(), members),
        Leaves.sum(leaves.before.rows(), members) / leaves.periods(),
        Leaves.sum(leaves.before.value(), members) / leaves.periods(),
        Leaves.sum(leaves.before.per(), members) / leaves.periods());
  }

  double actual(Measure measure) {
    return measure.isRatio() ? quotient(value, per) : rounded(value);
  }

  double expected(Measure measure) {
    return measure.isRatio() ? quotient(usualValue, usualPer) : rounded(usualValue);
  }

  double change(Measure measure) {
    return actual(measure) - expected(measure);
  }

  /** How much less the whole would have changed, had these leaves kept their usual sum or ratio. */
  double effectOn(Totals whole, Measure measure) {
    if (!measure.isRatio()) {
      return change(measure);
    }
    double usualRate = usualPer > 0 ? expected(measure) : whole.expected(measure);
    return (value - per * usualRate) / whole.per;
  }

  /** NaN if the divisor is 0. */
  static double quotient(double dividend, double divisor) {
    return divisor == 0 ? Double.NaN : rounded(dividend / divisor);
  }

  /**
   * Rounds to 12 digits, since the last digits of a sum of fractions depend on the order in which
   * they were added.
   */
  private static double rounded(double sum) {
    return sum == Math.rint(sum) || !Double.isFinite(sum)
        ? sum + 0.0
        : BigDecimal.valueOf(sum).round(new MathContext(12)).doubleValue();
  }
}
