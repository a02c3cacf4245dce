package io.oddment.core.kmeans;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Keeps the sums of several centres in registers. Loaded only if the Vector API is present. */
final class VectorKernel implements DistanceKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Without vector hardware the API falls back to code that is far slower than a plain loop. */
  static DistanceKernel ifUseful() {
    return LANES >= 2 && PADDING % LANES == 0 ? new VectorKernel() : new PlainKernel();
  }

  @Override
  public void squaredDistances(double[] point, double[][] centers, double[] out) {
    int j = 0;
    for (; j + 4 * LANES <= out.length; j += 4 * LANES) {
      fourVectors(point, centers, out, j);
    }
    for (; j < out.length; j += LANES) {
      oneVector(point, centers, out, j);
    }
  }

  private static void fourVectors(double[] point, double[][] centers, double[] out, int j) {
    DoubleVector first = DoubleVector.zero(SPECIES);
    DoubleVector second = first;
    DoubleVector third = first;
    DoubleVector fourth = first;
    for (int d = 0; d < point.length; d++) {
      DoubleVector value = DoubleVector.broadcast(SPECIES, point[d]);
      double[] column = centers[d];
      first = first.add(squaredGap(column, j, value));
      second = second.add(squaredGap(column, j + LANES, value));
      third = third.add(squaredGap(column, j + 2 * LANES, value));
      fourth = fourth.add(squaredGap(column, j + 3 * LANES, value));
    }
    first.intoArray(out, j);
    second.intoArray(out, j + LANES);
    third.intoArray(out, j + 2 * LANES);
    fourth.intoArray(out, j + 3 * LANES);
  }

  private static void oneVector(double[] point, double[][] centers, double[] out, int j) {
    DoubleVector total = DoubleVector.zero(SPECIES);
    for (int d = 0; d < point.length; d++) {
      total = total.add(squaredGap(centers[d], j, DoubleVector.broadcast(SPECIES, point[d])));
    }
    total.intoArray(out, j);
  }

  private static DoubleVector squaredGap(double[] column, int j, DoubleVector value) {
    DoubleVector gap = DoubleVector.fromArray(SPECIES, column, j).sub(value);
    return gap.mul(gap);
  }
}
