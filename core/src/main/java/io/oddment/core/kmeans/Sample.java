package io.oddment.core.kmeans;

import io.oddment.core.Sensitivity;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Distinct weighted points that stand for the reference rows, in a random order set by their
 * content.
 *
 * @param copies how often the reference holds each point
 */
public record Sample(FeatureSpace space, Point[] points, double[] weights, long[] copies)
    implements Serializable {
  /** Sizes the clusters of these centres, and puts the largest first. Empty ones are dropped. */
  public Clusters clustersAround(double[][] centers) {
    Centers measured = new Centers(space, centers);
    double[] sizes = new double[centers.length];
    measured.measureEach(
        points.length, i -> points[i], i -> sizes[measured.nearest()] += weights[i]);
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

  /** The {@link Fence} for clusters that were fitted on these rows, which may hold anomalies. */
  public double fence(Clusters clusters, Scoring scoring, Sensitivity sensitivity) {
    return Fence.above(scores(clusters, scoring), weights, sensitivity);
  }

  /**
   * The fence for {@link Scoring#MASS}. If the only feature is one evenly spread number, the few
   * percent of rows at its two ends score high without being odd. The fence is raised to their
   * score, except at high sensitivity.
   */
  public double massFence(Clusters clusters, Sensitivity sensitivity) {
    double[] scores = scores(clusters, Scoring.MASS);
    double fence = Fence.above(scores, weights, sensitivity);
    return space.dimensions() == 1 && sensitivity != Sensitivity.HIGH
        ? Math.max(fence, Fence.atEndOfEvenSpread(scores, weights))
        : fence;
  }

  /** The weighted sum of squared distances to the nearest centre. */
  double cost(double[][] centers) {
    Centers measured = new Centers(space, centers);
    double[] cost = {0};
    measured.measureEach(
        points.length,
        i -> points[i],
        i -> cost[0] += weights[i] * measured.squaredDistance(measured.nearest()));
    return cost[0];
  }

  double[] scores(Clusters clusters, Scoring scoring) {
    Scorer scorer = new Scorer(space, clusters, scoring);
    return Arrays.stream(points).mapToDouble(scorer::score).toArray();
  }

  /**
   * A sample with each weight multiplied by its point's share. Points with a share of 0 are left
   * out.
   */
  Sample part(IntToDoubleFunction shareOfPoint) {
    int[] kept =
        IntStream.range(0, points.length).filter(i -> shareOfPoint.applyAsDouble(i) > 0).toArray();
    return new Sample(
        space,
        Arrays.stream(kept).mapToObj(i -> points[i]).toArray(Point[]::new),
        Arrays.stream(kept).mapToDouble(i -> weights[i] * shareOfPoint.applyAsDouble(i)).toArray(),
        Arrays.stream(kept).mapToLong(i -> copies[i]).toArray());
  }
}
