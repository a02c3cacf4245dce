package io.oddment.core.sigma;

import io.oddment.core.Direction;
import io.oddment.core.Scores;
import io.oddment.core.Strengths;
import io.oddment.core.Tolerance;
import io.oddment.core.Wording;
import java.io.Serializable;

/**
 * Judges a value against a {@link Band}. The band comes field by field because Spark's generated
 * code calls these methods for every row, and must not allocate.
 */
public record SigmaRule(
    String column,
    SigmaMethod method,
    double k,
    Direction direction,
    Tolerance minChange,
    long minRows,
    double minChangePercent)
    implements Serializable {

  public SigmaRule {
    if (column == null
        || method == null
        || direction == null
        || minChange == null
        || !(k > 0)
        || minRows < 1
        || !(minChangePercent >= 0)) {
      throw new IllegalArgumentException("a setting of the rule is missing or out of range");
    }
  }

  /**
   * The rule for rows that are part of their own statistics. Such a row cannot score above {@code
   * (n - 1) / sqrt(n)} standard deviations, so a group where that is not above k has too few rows.
   */
  public SigmaRule amongOwnRows() {
    if (method != SigmaMethod.STDDEV) {
      return this;
    }
    double root = (k + Math.sqrt(k * k + 4)) / 2;
    long needed = (long) Math.floor(root * root + 1e-9) + 1;
    return new SigmaRule(
        column, method, k, direction, minChange, Math.max(minRows, needed), minChangePercent);
  }

  /** The spread, raised to the size of rounding noise. */
  public static double usableSpread(double center, double spread) {
    return Math.max(spread, Scores.ROUNDING_NOISE * Math.abs(center));
  }

  public double lowerBound(double center, double low, double spread) {
    return low - k * usableSpread(center, spread);
  }

  public double upperBound(double center, double high, double spread) {
    return high + k * usableSpread(center, spread);
  }

  /**
   * How many spreads a value lies above {@code high} or below {@code low}; 0 on a side that is not
   * watched.
   */
  public double score(double value, double center, double low, double high, double spread) {
    return Scores.ratio(distance(value, center, low, high), usableSpread(center, spread));
  }

  /** Whether a finite value is an anomaly. */
  public boolean flags(double value, double center, double low, double high, double spread) {
    return (value > upperBound(center, high, spread) || value < lowerBound(center, low, spread))
        && direction.watches(value - center)
        && minChange.separates(value, center)
        && new Tolerance(Math.abs(center) * minChangePercent / 100, minChange.precision())
            .separates(value, center);
  }

  /**
   * A finite value's distance as a share of the distance at which it would be flagged. It is the
   * smallest of its shares of k spreads, of {@code minChange} and of {@code minChangePercent}.
   */
  public double strength(double value, double center, double low, double high, double spread) {
    double ofBand =
        Scores.ratio(distance(value, center, low, high), k * usableSpread(center, spread));
    double ofChange =
        Math.min(
            Strengths.ofLeastChange(Math.abs(value - center), minChange.amount()),
            Strengths.ofLeastPercent(value, center, minChangePercent));
    return Strengths.agreeing(Math.min(ofBand, ofChange), flags(value, center, low, high, spread));
  }

  private double distance(double value, double center, double low, double high) {
    return direction.watches(value - center) ? Math.max(value - high, low - value) : 0;
  }

  /** The reason for a value that is flagged or infinite. */
  public String reason(double value, double center, double low, double high, double spread) {
    if (Double.isInfinite(value)) {
      return Wording.infinite(column, value);
    }
    double limit =
        value > center ? upperBound(center, high, spread) : lowerBound(center, low, spread);
    return Wording.beyondLimit(column, value, limit)
        + " ("
        + Wording.number(k)
        + " "
        + method.unit()
        + "; expected "
        + Wording.numberBeside(center, value)
        + ").";
  }
}
