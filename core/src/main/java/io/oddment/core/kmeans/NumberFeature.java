package io.oddment.core.kmeans;

import static java.util.Objects.requireNonNull;

import io.oddment.core.Scores;
import java.io.Serializable;

/**
 * A numeric column, standardised as {@code (value - mean) / scale}.
 *
 * @param scale the population standard deviation, or 1 for a constant column
 */
public record NumberFeature(String name, double mean, double scale) implements Serializable {
  public NumberFeature {
    requireNonNull(name, "name");
    if (!Double.isFinite(mean) || !Double.isFinite(scale) || scale <= 0) {
      throw new IllegalArgumentException("feature " + name + " has no usable mean and scale");
    }
  }

  /** A missing value counts as the mean. */
  double standardize(double value) {
    return Double.isNaN(value) ? 0 : Scores.squarable((value - mean) / scale);
  }

  public double restore(double standardized) {
    return mean + scale * standardized;
  }
}
