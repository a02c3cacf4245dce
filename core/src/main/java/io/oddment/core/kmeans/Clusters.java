package io.oddment.core.kmeans;

import io.oddment.core.Scores;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The result of a fit.
 *
 * @param centers dense vectors in a {@link FeatureSpace}
 * @param sizes the reference rows nearest each centre, as the sample estimates them
 */
public record Clusters(double[][] centers, long[] sizes) implements Serializable {
  public Clusters {
    if (centers.length == 0
        || centers.length != sizes.length
        || Arrays.stream(sizes)
            .anyMatch(size -> size <= 0 || size > Long.MAX_VALUE / sizes.length)) {
      throw new IllegalArgumentException("the sizes do not match the centres");
    }
    if (Arrays.stream(centers)
        .flatMapToDouble(Arrays::stream)
        .anyMatch(value -> !(Math.abs(value) <= Scores.LARGEST_VALUE))) {
      throw new IllegalArgumentException("a centre is not finite");
    }
  }
}
