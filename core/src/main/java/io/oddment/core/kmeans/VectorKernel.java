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

  @Override
  public void squaredDistances(double[][] points, double[][] centers, double[][] out) {
    int j = 0;
    for (; j + 2 * LANES <= out[0].length; j += 2 * LANES) {
      fourRowsByTwoVectors(points, centers, out, j);
    }
    if (j < out[0].length) {
      fourRowsByOneVector(points, centers, out, j);
    }
  }

  /** Eight sums keep the adders busy, and with their operands fit AVX2's sixteen registers. */
  private static void fourRowsByTwoVectors(
      double[][] points, double[][] centers, double[][] out, int j) {
    double[] point0 = points[0];
    double[] point1 = points[1];
    double[] point2 = points[2];
    double[] point3 = points[3];
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector left0 = zero;
    DoubleVector right0 = zero;
    DoubleVector left1 = zero;
    DoubleVector right1 = zero;
    DoubleVector left2 = zero;
    DoubleVector right2 = zero;
    DoubleVector left3 = zero;
    DoubleVector right3 = zero;
    for (int d = 0; d < centers.length; d++) {
      DoubleVector left = DoubleVector.fromArray(SPECIES, centers[d], j);
      DoubleVector right = DoubleVector.fromArray(SPECIES, centers[d], j + LANES);
      DoubleVector value = DoubleVector.broadcast(SPECIES, point0[d]);
      DoubleVector gap = left.sub(value);
      left0 = left0.add(gap.mul(gap));
      gap = right.sub(value);
      right0 = right0.add(gap.mul(gap));
      value = DoubleVector.broadcast(SPECIES, point1[d]);
      gap = left.sub(value);
      left1 = left1.add(gap.mul(gap));
      gap = right.sub(value);
      right1 = right1.add(gap.mul(gap));
      value = DoubleVector.broadcast(SPECIES, point2[d]);
      gap = left.sub(value);
      left2 = left2.add(gap.mul(gap));
      gap = right.sub(value);
      right2 = right2.add(gap.mul(gap));
      value = DoubleVector.broadcast(SPECIES, point3[d]);
      gap = left.sub(value);
      left3 = left3.add(gap.mul(gap));
      gap = right.sub(value);
      right3 = right3.add(gap.mul(gap));
    }
    left0.intoArray(out[0], j);
    right0.intoArray(out[0], j + LANES);
    left1.intoArray(out[1], j);
    right1.intoArray(out[1], j + LANES);
    left2.intoArray(out[2], j);
    right2.intoArray(out[2], j + LANES);
    left3.intoArray(out[3], j);
    right3.intoArray(out[3], j + LANES);
  }

  private static void fourRowsByOneVector(
      double[][] points, double[][] centers, double[][] out, int j) {
    double[] point0 = points[0];
    double[] point1 = points[1];
    double[] point2 = points[2];
    double[] point3 = points[3];
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int d = 0; d < centers.length; d++) {
      DoubleVector center = DoubleVector.fromArray(SPECIES, centers[d], j);
      DoubleVector gap = center.sub(DoubleVector.broadcast(SPECIES, point0[d]));
      sum0 = sum0.add(gap.mul(gap));
      gap = center.sub(DoubleVector.broadcast(SPECIES, point1[d]));
      sum1 = sum1.add(gap.mul(gap));
      gap = center.sub(DoubleVector.broadcast(SPECIES, point2[d]));
      sum2 = sum2.add(gap.mul(gap));
      gap = center.sub(DoubleVector.broadcast(SPECIES, point3[d]));
      sum3 = sum3.add(gap.mul(gap));
    }
    sum0.intoArray(out[0], j);
    sum1.intoArray(out[1], j);
    sum2.intoArray(out[2], j);
    sum3.intoArray(out[3], j);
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
