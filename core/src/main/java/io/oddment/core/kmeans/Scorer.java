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
  /**
   * The share of the rows that the centres behind a score must hold. A smaller group of rows is
   * also measured against centres outside it, and so scores high.
   */
  private static final double MASS_SHARE = 0.1;

  /**
   * The same share for novelty. A clean reference has no group of anomalies to expose, so this only
   * has to keep a few stray rows from deciding a score.
   */
  private static final double NOVELTY_SHARE = 0.002;

  /**
   * {@link #findNearest} first guesses that a large cluster is the nearest. The guess saves time
   * only for a cluster with at least this share of the rows.
   */
  private static final double GUESSED_SHARE = 0.1;

  /**
   * The centres behind a score hold at least this many rows, so that even in a tiny table a row
   * that is alone in its cluster does not score 0.
   */
  private static final long LEAST_MASS = 2;

  /**
   * Measuring one centre alone costs about as much as measuring this many together in the kernel,
   * so one guess is allowed for this many centres.
   */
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
  // The centres to guess first, each with enough rows to give a score by itself; and for each, the
  // squared distance within which it is certainly the nearest.
  private final int[] large;
  private final double[] certainWithin;

  public Scorer(FeatureSpace space, Clusters clusters, Scoring scoring) {
    this(space, clusters, scoring, Arrays.stream(clusters.sizes()).sum());
  }

  /** Scores against a subset of the clusters. {@code rows} counts the whole reference. */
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

  /** The distance from the latest point to its nearest centre. */
  public double distance() {
    return Math.min(Scores.MAX, Math.sqrt(centers.squaredDistance(nearest)));
  }

  /**
   * The distance from the latest point to the farthest centre used in its score. Infinite if all
   * the centres together hold fewer rows than a score needs.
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

  /** What a feature adds to the latest squared score. See {@link Centers#contribution}. */
  double contribution(Point point, int feature) {
    return overNeighbors(center -> centers.contribution(point, feature, center));
  }

  /**
   * Of the centres used in the latest score, the one at which the {@code width} features from
   * {@code first} on add most to that score.
   */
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

  /** The mean of a function over the centres of the latest score, weighted by the rows taken. */
  double overNeighbors(IntToDoubleFunction ofCenter) {
    double total = 0;
    for (int n = 0; n < neighborCount; n++) {
      total += taken[n] * ofCenter.applyAsDouble(neighbors[n]);
    }
    return total / wantedRows;
  }

  /** Tries the large clusters first, since a point close to one needs no other distance. */
  private int findNearest(Point point) {
    for (int i = 0; i < large.length; i++) {
      if (centers.measureOne(point, large[i]) < certainWithin[i]) {
        return large[i];
      }
    }
    return centers.measure(point);
  }

  /**
   * The squared distance within which a centre is certainly the nearest: a little less than half of
   * the way to the closest other centre.
   */
  private double certainWithin(int center) {
    double[][] all = clusters.centers();
    return IntStream.range(0, all.length)
        .filter(other -> other != center)
        .mapToDouble(other -> FeatureSpace.squaredDistance(all[center], all[other]) / 4.01)
        .min()
        .orElseThrow();
  }

  /**
   * Fills {@code neighbors} with the nearest centres that together hold the wanted rows. Centres
   * are visited in order of their distance from the nearest one, which is almost the final order,
   * so an insertion sort is quick.
   */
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

  /** All the centres in order of their distance from the given one, nearest first. */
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
