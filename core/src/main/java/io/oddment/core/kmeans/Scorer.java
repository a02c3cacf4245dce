package io.oddment.core.kmeans;

import io.oddment.core.Scores;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Scores points against clusters without allocating. Not thread-safe: it holds the latest point's
 * neighbours.
 */
public final class Scorer {
  /** A clump smaller than this share of the rows must reach beyond itself, and so stands out. */
  private static final double MASS_SHARE = 0.1;

  /**
   * With a clean reference no clump needs to be exposed. This share only smooths over stray rows.
   */
  private static final double NOVELTY_SHARE = 0.002;

  /** A guess pays only for a cluster that holds a good share of the rows. */
  private static final double GUESSED_SHARE = 0.1;

  /** However small the table, so must a row that is alone in its cluster. */
  private static final long LEAST_MASS = 2;

  /** Measuring one centre alone costs about as much as this many side by side. */
  private static final int CENTERS_PER_GUESS = 32;

  private final Clusters clusters;
  private final Centers centers;
  private final Scoring scoring;
  private final long wantedRows;
  private final int[][] nearestFirst;

  // The centres that the latest score rests on, nearest first, and the rows taken from each.
  private final int[] neighbors;
  private final long[] taken;
  private int neighborCount;
  private int nearest;
  // The centres that need no neighbours, and the squared distance within which each is the nearest.
  private final int[] large;
  private final double[] certainWithin;

  public Scorer(FeatureSpace space, Clusters clusters, Scoring scoring) {
    this(space, clusters, scoring, Arrays.stream(clusters.sizes()).sum());
  }

  /** Takes some of the clusters of a reference, and the rows of all of them. */
  Scorer(FeatureSpace space, Clusters clusters, Scoring scoring, long rows) {
    int k = clusters.sizes().length;
    this.clusters = clusters;
    this.centers = new Centers(space, clusters.centers());
    this.scoring = scoring;
    double share = scoring == Scoring.NOVELTY ? NOVELTY_SHARE : MASS_SHARE;
    this.wantedRows = Math.max(LEAST_MASS, (long) Math.ceil(share * rows));
    this.nearestFirst = new int[k][0];
    this.neighbors = new int[k];
    this.taken = new long[k];
    this.large =
        IntStream.range(0, k)
            .filter(
                j ->
                    clusters.sizes()[j] >= wantedRows
                        && clusters.sizes()[j] >= GUESSED_SHARE * rows)
            .limit(k / CENTERS_PER_GUESS)
            .toArray();
    this.certainWithin = Arrays.stream(large).mapToDouble(this::certainWithin).toArray();
  }

  public double score(Point point) {
    nearest = findNearest(point);
    return scoreMeasured();
  }

  /** The score that a point would have if some coordinates and categories did not count. */
  double scoreWithout(Point point, BitSet features) {
    nearest = centers.measureWithout(point, features);
    return scoreMeasured();
  }

  private double scoreMeasured() {
    long[] sizes = clusters.sizes();
    if (scoring == Scoring.NEAREST || sizes[nearest] >= wantedRows) {
      neighbors[0] = nearest;
      taken[0] = wantedRows;
      neighborCount = 1;
      return distance();
    }
    gatherNeighbors(sizes);
    long remaining = wantedRows;
    double total = 0;
    for (int n = 0; n < neighborCount; n++) {
      taken[n] = Math.min(remaining, sizes[neighbors[n]]);
      remaining -= taken[n];
      total += (double) taken[n] / wantedRows * centers.squaredDistance(neighbors[n]);
    }
    return Math.min(Scores.MAX, Math.sqrt(total));
  }

  /** The nearest centre of the latest point. */
  public int cluster() {
    return nearest;
  }

  /** Its distance from that centre. */
  public double distance() {
    return Math.min(Scores.MAX, Math.sqrt(centers.squaredDistance(nearest)));
  }

  /**
   * The distance of the farthest centre that its score rests on; infinite if they hold too few
   * rows.
   */
  double reach() {
    long held = 0;
    for (int n = 0; n < neighborCount; n++) {
      held += taken[n];
    }
    return held < wantedRows
        ? Double.POSITIVE_INFINITY
        : Math.sqrt(centers.squaredDistance(neighbors[neighborCount - 1]));
  }

  /** What an original column adds to the latest point's squared score. */
  double contribution(Point point, int feature) {
    return overNeighbors(center -> centers.contribution(point, feature, center));
  }

  /** The centre through which a run of features adds most. */
  int mainContributor(Point point, int first, int width) {
    int main = neighbors[0];
    double most = 0;
    for (int n = 0; n < neighborCount; n++) {
      double added = 0;
      for (int feature = first; feature < first + width; feature++) {
        added += taken[n] * centers.contribution(point, feature, neighbors[n]);
      }
      if (added > most) {
        most = added;
        main = neighbors[n];
      }
    }
    return main;
  }

  /** The mean of something over the centres that the latest score rests on. */
  double overNeighbors(IntToDoubleFunction ofCenter) {
    double total = 0;
    for (int n = 0; n < neighborCount; n++) {
      total += taken[n] * ofCenter.applyAsDouble(neighbors[n]);
    }
    return total / wantedRows;
  }

  /** Where most rows are in a few large clusters, most need no other distance. */
  private int findNearest(Point point) {
    for (int i = 0; i < large.length; i++) {
      if (centers.measureOne(point, large[i]) < certainWithin[i]) {
        return large[i];
      }
    }
    return centers.measure(point);
  }

  /** A little less than halfway to the next centre, squared. */
  private double certainWithin(int center) {
    double[][] all = clusters.centers();
    return IntStream.range(0, all.length)
        .filter(other -> other != center)
        .mapToDouble(other -> FeatureSpace.squaredDistance(all[center], all[other]) / 4.01)
        .min()
        .orElseThrow();
  }

  /** An insertion sort, which is quick because the nearest centre's own neighbours come first. */
  private void gatherNeighbors(long[] sizes) {
    int count = 0;
    long held = 0;
    double reach = Double.POSITIVE_INFINITY;
    for (int center : orderFrom(nearest)) {
      double distance = centers.squaredDistance(center);
      if (distance < reach) {
        int position = count++;
        for (;
            position > 0 && centers.squaredDistance(neighbors[position - 1]) > distance;
            position--) {
          neighbors[position] = neighbors[position - 1];
        }
        neighbors[position] = center;
        held += sizes[center];
        while (held - sizes[neighbors[count - 1]] >= wantedRows) {
          held -= sizes[neighbors[--count]];
        }
        reach = held >= wantedRows ? centers.squaredDistance(neighbors[count - 1]) : reach;
      }
    }
    neighborCount = count;
  }

  /** All the centres, from the nearest to one of them. */
  int[] orderFrom(int center) {
    if (nearestFirst[center].length == 0) {
      double[] own = clusters.centers()[center];
      double[] gaps =
          Arrays.stream(clusters.centers())
              .mapToDouble(other -> FeatureSpace.squaredDistance(own, other))
              .toArray();
      nearestFirst[center] =
          IntStream.range(0, gaps.length)
              .boxed()
              .sorted(Comparator.comparingDouble(j -> gaps[j]))
              .mapToInt(j -> j)
              .toArray();
    }
    return nearestFirst[center];
  }
}
