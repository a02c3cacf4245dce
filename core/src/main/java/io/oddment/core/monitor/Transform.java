package io.oddment.core.monitor;

import io.oddment.core.Scores;
import io.oddment.core.stats.Ranks;
import org.apache.commons.math3.util.FastMath;

/** A scale on which a metric's errors are of one size, whatever its level. */
enum Transform {
  NONE,
  LOGARITHM,
  /** Twice the arcsine of the root. The chance error of a share of n is then 1 / sqrt(n). */
  ANGLE;

  /** Zero and negative values have no logarithm, so they count as this. */
  private static final double TINY = 1e-30;

  double apply(double value) {
    return switch (this) {
      case NONE -> Scores.squarable(value);
      case LOGARITHM -> Math.log(Ranks.middle(value, TINY, Scores.LARGEST_VALUE));
      // Math.asin is a native call in Java 17, and most shares are 0 or 1 and need no arcsine.
      case ANGLE -> value <= 0 ? 0 : value >= 1 ? Math.PI : 2 * FastMath.asin(Math.sqrt(value));
    };
  }

  double undo(double scaled) {
    return switch (this) {
      case NONE -> scaled;
      case LOGARITHM -> Math.exp(Math.min(scaled, Math.log(Double.MAX_VALUE)));
      case ANGLE -> scaled <= 0 ? 0 : scaled >= Math.PI ? 1 : Math.pow(Math.sin(scaled / 2), 2);
    };
  }
}
