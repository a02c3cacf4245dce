package io.oddment.core.kmeans;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Distinct weighted points that stand for the reference rows, in an order set by their content. */
public record Sample(FeatureSpace space, Point[] points, double[] weights) implements Serializable {
  /** Scores below this are the rounding noise of a row that sits on its centre. */
  private static final double LEAST_FENCE = 1e-6;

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

  /**
   * The 90th percentile of the scores, plus three times its distance from the median. An
   * exponential tail passes that once in a thousand rows, and up to a tenth of them may be wild.
   */
  public double fence(Clusters clusters, Scoring scoring) {
    Scorer scorer = new Scorer(space, clusters, scoring);
    double[] scores = Arrays.stream(points).mapToDouble(scorer::score).toArray();
    double high = quantile(scores, 0.9);
    return Math.max(LEAST_FENCE, high + 3 * (high - quantile(scores, 0.5)));
  }

  private double quantile(double[] scores, double share) {
    double remaining = share * Arrays.stream(weights).sum();
    double score = 0;
    for (int i :
        IntStream.range(0, scores.length)
            .boxed()
            .sorted(Comparator.comparingDouble(each -> scores[each]))
            .toList()) {
      score = scores[i];
      remaining -= weights[i];
      if (remaining <= 0) {
        break;
      }
    }
    return score;
  }
}
