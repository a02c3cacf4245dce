package io.oddment.core.kmeans;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives the same results as a {@link Scorer}, but measures the distance to only a few of many
 * centres where that is provably enough. Not thread-safe.
 *
 * <p>The largest clusters serve as hubs. A point is scored among the centres around its nearest
 * hub. By the triangle inequality, any other centre is at least as far from the point as its
 * distance from the hub minus the point's distance from the hub. If such a centre could still
 * affect the score, all centres are measured.
 */
public final class LocalScorer {
  /**
   * The number of hubs, and of centres around each. With four lanes, the vector kernel measures
   * this many in two passes.
   */
  private static final int FEW = 24;

  /** With fewer centres, measuring the hubs and then a neighbourhood saves too little. */
  private static final int LEAST_CENTERS = 4 * FEW;

  /** Shrinks each radius a little, so that rounding cannot rule out a centre that matters. */
  private static final double MARGIN = 1 - 1e-9;

  private final FeatureSpace space;
  private final Clusters clusters;
  private final Scorer whole;
  private final @Nullable Centers hubs;
  private final @Nullable Neighborhood[] neighborhoods = new Neighborhood[FEW];
  private int cluster;
  private double distance;

  /** The centres nearest a hub, and the hub's distance from the nearest of the others. */
  private record Neighborhood(int[] members, Scorer scorer, double radius) {}

  /**
   * Hubs are used only for {@link Scoring#NOVELTY}, whose score depends on so few rows that one
   * neighbourhood can hold them.
   */
  public LocalScorer(FeatureSpace space, Clusters clusters, Scoring scoring) {
    this.space = space;
    this.clusters = clusters;
    this.whole = new Scorer(space, clusters, scoring);
    this.hubs =
        scoring == Scoring.NOVELTY && clusters.sizes().length >= LEAST_CENTERS
            ? new Centers(space, Arrays.copyOf(clusters.centers(), FEW))
            : null;
  }

  public double score(Point point) {
    if (hubs != null) {
      int hub = hubs.measure(point);
      double toHub = Math.sqrt(hubs.squaredDistance(hub));
      Neighborhood near = around(hub);
      // Beyond half the radius the check below mostly fails, so scoring here would be wasted.
      if (2 * toHub < near.radius()) {
        double score = near.scorer().score(point);
        if (toHub + near.scorer().reach() < near.radius()) {
          cluster = near.members()[near.scorer().cluster()];
          distance = near.scorer().distance();
          return score;
        }
      }
    }
    double score = whole.score(point);
    cluster = whole.cluster();
    distance = whole.distance();
    return score;
  }

  /** The nearest centre of the latest point. */
  public int cluster() {
    return cluster;
  }

  /** The distance from the latest point to its nearest centre. */
  public double distance() {
    return distance;
  }

  /** The scorer over all the centres. */
  Scorer whole() {
    return whole;
  }

  private Neighborhood around(int hub) {
    Neighborhood known = neighborhoods[hub];
    if (known != null) {
      return known;
    }
    double[][] centers = clusters.centers();
    int[] order = whole.orderFrom(hub);
    int[] members = Arrays.stream(order, 0, FEW).sorted().toArray();
    Clusters near =
        new Clusters(
            Arrays.stream(members).mapToObj(j -> centers[j]).toArray(double[][]::new),
            Arrays.stream(members).mapToLong(j -> clusters.sizes()[j]).toArray());
    Neighborhood found =
        new Neighborhood(
            members,
            new Scorer(space, near, Scoring.NOVELTY, Arrays.stream(clusters.sizes()).sum()),
            MARGIN * Math.sqrt(FeatureSpace.squaredDistance(centers[hub], centers[order[FEW]])));
    neighborhoods[hub] = found;
    return found;
  }
}
