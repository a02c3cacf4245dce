package io.oddment.core.kmeans;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Distinct weighted points that stand for the reference rows, in an order set by their content. */
public record Sample(FeatureSpace space, Point[] points, double[] weights) implements Serializable {
  /** Sizes the clusters of these centres, and puts the largest first. Empty ones are dropped. */
  public Clusters clustersAround(double[][] centers) {
    Centers measured = new Centers(space, centers);
    double[] sizes = new double[centers.length];
    for (int i = 0; i < points.length; i++) {
      sizes[measured.measure(points[i])] += weights[i];
    }
    List<Integer> order =
        IntStream.range(0, sizes.length)
            .filter(j -> sizes[j] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -sizes[j]))
            .toList();
    return new Clusters(
        order.stream().map(j -> centers[j]).toArray(double[][]::new),
        order.stream().mapToLong(j -> Math.round(sizes[j])).toArray());
  }

  /** The threshold that these rows suggest. */
  public double fence(Clusters clusters, Scoring scoring) {
    Scorer scorer = new Scorer(space, clusters, scoring);
    return Fence.above(Arrays.stream(points).mapToDouble(scorer::score).toArray(), weights);
  }
}
