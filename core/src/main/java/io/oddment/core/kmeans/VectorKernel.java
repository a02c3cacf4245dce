package io.oddment.core.kmeans;

import java.util.Optional;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Keeps the sums of several centres in registers. Loaded only if the Vector API is present. No
 * vector is passed to a method, since one that the JIT did not inline would box it.
 */
final class VectorKernel implements DistanceKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Without vector hardware the API falls back to code that is far slower than a plain loop. */
  static Optional<DistanceKernel> ifUseful() {
    return LANES >= 2 && PADDING % LANES == 0 ? Optional.of(new VectorKernel()) : Optional.empty();
  }

  @Override
  public void squaredDistances(double[] point, double[][] centers, double[] out) {
    int j = 0;
    for (; j + 3 * LANES <= out.length; j += 3 * LANES) {
      threeVectors(point, centers, out, j);
    }
    for (; j < out.length; j += LANES) {
      oneVector(point, centers, out, j);
    }
  }

  private static void threeVectors(double[] point, double[][] centers, double[] out, int j) {
    DoubleVector first = DoubleVector.zero(SPECIES);
    DoubleVector second = first;
    DoubleVector third = first;
    for (int d = 0; d < point.length; d++) {
      DoubleVector value = DoubleVector.broadcast(SPECIES, point[d]);
      DoubleVector gap = DoubleVector.fromArray(SPECIES, centers[d], j).sub(value);
      first = first.add(gap.mul(gap));
      gap = DoubleVector.fromArray(SPECIES, centers[d], j + LANES).sub(value);
      second = second.add(gap.mul(gap));
      gap = DoubleVector.fromArray(SPECIES, centers[d], j + 2 * LANES).sub(value);
      third = third.add(gap.mul(gap));
    }
    first.intoArray(out, j);
    second.intoArray(out, j + LANES);
    third.intoArray(out, j + 2 * LANES);
  }

  private static void oneVector(double[] point, double[][] centers, double[] out, int j) {
    DoubleVector total = DoubleVector.zero(SPECIES);
    for (int d = 0; d < point.length; d++) {
      DoubleVector gap =
          DoubleVector.fromArray(SPECIES, centers[d], j)
              .sub(DoubleVector.broadcast(SPECIES, point[d]));
      total = total.add(gap.mul(gap));
    }
    total.intoArray(out, j);
  }
}
