package io.oddment.core.kmeans;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Lloyd's iterations on a {@link Sample}. Bounds on each point's distances (Hamerly, 2010) show
 * which points cannot have changed cluster, and those are not measured again.
 */
final class Lloyd {
  private final Sample sample;
  private final int[] clusters;
  // For each point: at most this far from its own centre, and at least this far from any other.
  private final double[] toOwn;
  private final double[] toOthers;
  private double[][] centers;

  Lloyd(Sample sample, double[][] start) {
    this.sample = sample;
    this.clusters = new int[sample.points().length];
    this.toOwn = new double[clusters.length];
    this.toOthers = new double[clusters.length];
    this.centers = start;
  }

  /** Moves each centre to the mean of its points, and returns the longest move. */
  double iterate() {
    Centers measured = new Centers(sample.space(), centers);
    double[][] means = new double[centers.length][sample.space().dimensions()];
    double[] sizes = new double[centers.length];
    int[] doubtful =
        IntStream.range(0, clusters.length).filter(i -> toOwn[i] >= toOthers[i]).toArray();
    measured.measureEach(
        doubtful.length, n -> sample.points()[doubtful[n]], n -> assign(doubtful[n], measured));
    for (int i = 0; i < clusters.length; i++) {
      sizes[clusters[i]] += sample.weights()[i];
      sample.space().addTo(means[clusters[i]], sample.points()[i], sample.weights()[i]);
    }
    double[] moves = new double[centers.length];
    for (int j = 0; j < centers.length; j++) {
      for (int d = 0; d < means[j].length; d++) {
        means[j][d] = sizes[j] > 0 ? means[j][d] / sizes[j] : centers[j][d];
      }
      moves[j] = Math.sqrt(FeatureSpace.squaredDistance(means[j], centers[j]));
    }
    centers = means;
    double longest = Arrays.stream(moves).max().orElseThrow();
    for (int i = 0; i < clusters.length; i++) {
      toOwn[i] += moves[clusters[i]];
      toOthers[i] -= longest;
    }
    return longest;
  }

  WeightedKMeans.Solution solution() {
    double[][] found = centers;
    return new WeightedKMeans.Solution(found, () -> sample.cost(found));
  }

  private void assign(int point, Centers measured) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    double second = least;
    for (int j = 0; j < centers.length; j++) {
      double distance = measured.squaredDistance(j);
      if (distance < least) {
        second = least;
        least = distance;
        nearest = j;
      } else if (distance < second) {
        second = distance;
      }
    }
    clusters[point] = nearest;
    toOwn[point] = Math.sqrt(least);
    toOthers[point] = Math.sqrt(second);
  }
}
