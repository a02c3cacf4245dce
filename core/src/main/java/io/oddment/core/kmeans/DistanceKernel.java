package io.oddment.core.kmeans;

import java.util.Optional;

/** The hot loop of k-means. All implementations give the same bits, so JVMs in a cluster agree. */
public interface DistanceKernel {
  /** Arrays that are indexed by centre are padded to a multiple of this length. */
  int PADDING = 8;

  /** The number of points measured together. Each centre is loaded once for all of them. */
  int BLOCK = 4;

  /**
   * Sets {@code out[j]} to the sum over d of {@code (point[d] - centers[d][j])^2}.
   *
   * @param centers one array for each dimension, as long as {@code out}
   */
  void squaredDistances(double[] point, double[][] centers, double[] out);

  /** Likewise for {@link #BLOCK} points at once. */
  default void squaredDistances(double[][] points, double[][] centers, double[][] out) {
    for (int row = 0; row < BLOCK; row++) {
      squaredDistances(points[row], centers, out[row]);
    }
  }

  static DistanceKernel plain() {
    return new PlainKernel();
  }

  /** The Vector API's kernel, if the JVM has its module and the processor has vectors. */
  static Optional<DistanceKernel> vector() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
        ? VectorKernel.ifUseful()
        : Optional.empty();
  }
}
