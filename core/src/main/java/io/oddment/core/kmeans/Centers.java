package io.oddment.core.kmeans;

/** Centres laid out for measuring distances. Not thread-safe: it holds the latest distances. */
public final class Centers {
  private final DistanceKernel kernel;

  private final int count;
  private final double[][] byDimension;
  // A one-hot column's part of a distance is a look-up by category, slot and centre.
  private final double[][][] bySlot;
  private final double[] distances;

  public Centers(FeatureSpace space, double[][] centers) {
    this.count = centers.length;
    int padded =
        (count + DistanceKernel.PADDING - 1) / DistanceKernel.PADDING * DistanceKernel.PADDING;
    this.kernel = WarmingKernel.forWidth(padded);
    this.distances = new double[padded];
    this.byDimension = new double[space.numbers().size()][padded];
    this.bySlot =
        space.categories().stream()
            .map(category -> new double[category.slots() + 1][padded])
            .toArray(double[][][]::new);
    for (int j = 0; j < count; j++) {
      for (int d = 0; d < byDimension.length; d++) {
        byDimension[d][j] = centers[j][d];
      }
      for (int c = 0; c < bySlot.length; c++) {
        double[] costs = space.categoryCosts(centers[j], c);
        for (int slot = 0; slot < costs.length; slot++) {
          bySlot[c][slot][j] = costs[slot];
        }
      }
    }
  }

  /** Measures the distance to every centre, and returns the nearest; the first on a tie. */
  public int measure(Point point) {
    kernel.squaredDistances(point.numbers, byDimension, distances);
    for (int c = 0; c < bySlot.length; c++) {
      double[] costs = bySlot[c][point.slots[c]];
      for (int j = 0; j < distances.length; j++) {
        distances[j] += costs[j];
      }
    }
    int nearest = 0;
    double least = distances[0];
    for (int j = 1; j < count; j++) {
      if (distances[j] < least) {
        least = distances[j];
        nearest = j;
      }
    }
    return nearest;
  }

  /** The squared distance from one centre alone, in the same bits as {@link #measure} gives. */
  double measureOne(Point point, int center) {
    double total = 0;
    for (int feature = 0; feature < byDimension.length + bySlot.length; feature++) {
      total += contribution(point, feature, center);
    }
    distances[center] = total;
    return total;
  }

  /** From the point that was last measured. */
  public double squaredDistance(int center) {
    return distances[center];
  }

  /** What one original column adds to a squared distance. Numbers come first, then categories. */
  double contribution(Point point, int feature, int center) {
    if (feature >= byDimension.length) {
      int category = feature - byDimension.length;
      return bySlot[category][point.slots[category]][center];
    }
    double gap = point.numbers[feature] - byDimension[feature][center];
    return gap * gap;
  }
}
