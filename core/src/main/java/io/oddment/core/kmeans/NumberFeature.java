package io.oddment.core.kmeans;

import static java.util.Objects.requireNonNull;

import io.oddment.core.Scores;
import java.io.Serializable;

/**
 * A coordinate of a numeric or time column, standardised as {@code (value - mean) / scale}.
 *
 * @param scale the population standard deviation, or 1 for a constant column. The two axes of a
 *     circle have the same scale, so that the circle stays round
 * @param jump if above 0, the column was constant in the reference, and any other value gets this
 *     coordinate
 */
public record NumberFeature(String name, Axis axis, double mean, double scale, double jump)
    implements Serializable {
  public NumberFeature {
    requireNonNull(name, "name");
    requireNonNull(axis, "axis");
    if (!Double.isFinite(mean)
        || !Double.isFinite(scale)
        || scale <= 0
        || !(jump >= 0 && jump <= Scores.MAX)) {
      throw new IllegalArgumentException("feature " + name + " has no usable mean and scale");
    }
  }

  /** A missing value counts as the mean. */
  double standardize(double value) {
    if (Double.isNaN(value)) {
      return 0;
    }
    if (jump > 0) {
      return Math.abs(value - mean) > Scores.ROUNDING_NOISE * Math.abs(mean) ? jump : 0;
    }
    return Scores.squarable((value - mean) / scale);
  }

  public double restore(double standardized) {
    return jump > 0 ? mean : mean + scale * standardized;
  }
}
