package io.oddment.core.kmeans;

import java.util.Arrays;

/** Loops over centres innermost, with no sum across lanes, so that the JIT can vectorise them. */
final class PlainKernel implements DistanceKernel {
  @Override
  public void squaredDistances(double[] point, double[][] centers, double[] out) {
    Arrays.fill(out, 0);
    for (int d = 0; d < point.length; d++) {
      double value = point[d];
      double[] column = centers[d];
      for (int j = 0; j < out.length; j++) {
        double gap = column[j] - value;
        out[j] += gap * gap;
      }
    }
  }
}
