package io.oddment.core.kmeans;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Greedy k-means++: each new centre is the best of a few points drawn by squared distance. */
final class Seeding {
  private static final int CANDIDATES = DistanceKernel.PADDING;

  private final FeatureSpace space;
  private final Point[] points;
  private final double[] weights;
  private final Random random;
  private final List<Point> chosen = new ArrayList<>();
  // For each point: its nearest centre so far, and the squared distance from it.
  private final int[] nearest;
  private final double[] distances;
  private final double[] runningChances;
  // The points that may be nearer to a candidate than to their centre so far, and the squared
  // distance from each such point to each candidate.
  private final int[] contested;
  private final double[] offers;

  Seeding(Sample sample, Random random) {
    this.space = sample.space();
    this.points = sample.points();
    this.weights = sample.weights();
    this.random = random;
    this.nearest = new int[points.length];
    this.distances = new double[points.length];
    this.runningChances = new double[points.length];
    this.contested = new int[points.length];
    this.offers = new double[points.length * CANDIDATES];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
  }

  /** Chooses k centres, or fewer if every point already lies on one. */
  double[][] centers(int k, Runnable stopIfCancelled) {
    while (chosen.size() < k && addUpChances() > 0) {
      stopIfCancelled.run();
      addBestOf(Stream.generate(this::draw).limit(chosen.isEmpty() ? 1 : CANDIDATES).toList());
    }
    return dense(chosen);
  }

  private double addUpChances() {
    double total = 0;
    for (int i = 0; i < points.length; i++) {
      total += chosen.isEmpty() ? weights[i] : weights[i] * distances[i];
      runningChances[i] = total;
    }
    return total;
  }

  private Point draw() {
    double target = random.nextDouble() * runningChances[points.length - 1];
    int low = 0;
    int high = points.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (runningChances[middle] <= target) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return points[low];
  }

  private void addBestOf(List<Point> candidates) {
    Centers measured = new Centers(space, dense(candidates));
    int count = findContested(measured);
    double[] costs = new double[candidates.size()];
    measured.measureEach(
        count,
        n -> points[contested[n]],
        n -> {
          int i = contested[n];
          for (int c = 0; c < costs.length; c++) {
            double offer = measured.squaredDistance(c);
            offers[n * CANDIDATES + c] = offer;
            costs[c] += weights[i] * (offer < distances[i] ? offer : distances[i]);
          }
        });
    int best = firstCheapest(costs);
    for (int n = 0; n < count; n++) {
      if (offers[n * CANDIDATES + best] < distances[contested[n]]) {
        distances[contested[n]] = offers[n * CANDIDATES + best];
        nearest[contested[n]] = chosen.size();
      }
    }
    chosen.add(candidates.get(best));
  }

  /**
   * Fills {@code contested}, and returns its length. By the triangle inequality, a point can be
   * skipped if every candidate is at least twice as far from the point's centre as the point is.
   */
  private int findContested(Centers candidates) {
    double[] safeWithin =
        chosen.isEmpty()
            ? new double[1]
            : chosen.stream()
                .mapToDouble(center -> candidates.squaredDistance(candidates.measure(center)) / 4)
                .toArray();
    int count = 0;
    for (int i = 0; i < points.length; i++) {
      if (distances[i] > safeWithin[nearest[i]]) {
        contested[count++] = i;
      }
    }
    return count;
  }

  /** Costs that differ only by rounding count as equal, so a change of unit picks the same one. */
  private static int firstCheapest(double[] costs) {
    double least = Arrays.stream(costs).min().orElseThrow();
    return IntStream.range(0, costs.length)
        .filter(c -> costs[c] <= least * (1 + 1e-12))
        .findFirst()
        .orElseThrow();
  }

  private double[][] dense(List<Point> some) {
    return some.stream().map(space::dense).toArray(double[][]::new);
  }
}
