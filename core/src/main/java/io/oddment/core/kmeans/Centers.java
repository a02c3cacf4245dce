package io.oddment.core.kmeans;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Centres laid out for measuring distances. Not thread-safe: it holds the latest distances. */
public final class Centers {
  private final DistanceKernel kernel;

  private final int count;
  private final double[][] byDimension;
  // What a one-hot column adds to a squared distance, indexed by category, slot and centre.
  private final double[][][] bySlot;
  private double[] distances;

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
    addCategories(point);
    return nearest();
  }

  /**
   * Measures points 0 to {@code size - 1} in blocks, which is faster than one by one. It calls
   * {@code measured} with the index of each point in turn, and during that call {@link #nearest}
   * and {@link #squaredDistance} describe that point.
   */
  void measureEach(int size, IntFunction<Point> points, IntConsumer measured) {
    double[][] numbers = new double[DistanceKernel.BLOCK][];
    double[][] block = new double[DistanceKernel.BLOCK][distances.length];
    for (int first = 0; first < size; first += DistanceKernel.BLOCK) {
      for (int row = 0; row < DistanceKernel.BLOCK; row++) {
        numbers[row] = points.apply(Math.min(first + row, size - 1)).numbers;
      }
      kernel.squaredDistances(numbers, byDimension, block);
      for (int row = 0; row < Math.min(DistanceKernel.BLOCK, size - first); row++) {
        distances = block[row];
        addCategories(points.apply(first + row));
        measured.accept(first + row);
      }
    }
  }

  private void addCategories(Point point) {
    for (int c = 0; c < bySlot.length; c++) {
      addCategory(point, c);
    }
  }

  private void addCategory(Point point, int category) {
    double[] sums = distances;
    double[] costs = bySlot[category][point.slots[category]];
    for (int j = 0; j < sums.length; j++) {
      sums[j] += costs[j];
    }
  }

  /** Like {@link #measure}, but leaves out some features, numbered as in {@link #contribution}. */
  int measureWithout(Point point, BitSet features) {

    int[] kept = IntStream.range(0, byDimension.length).filter(d -> !features.get(d)).toArray();
    kernel.squaredDistances(
        Arrays.stream(kept).mapToDouble(d -> point.numbers[d]).toArray(),
        Arrays.stream(kept).mapToObj(d -> byDimension[d]).toArray(double[][]::new),
        distances);
    for (int c = 0; c < bySlot.length; c++) {
      if (!features.get(byDimension.length + c)) {
        addCategory(point, c);
      }
    }
    return nearest();
  }

  /** The nearest centre of the latest point. */
  int nearest() {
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

  /** The squared distance from the latest point to a centre. */
  public double squaredDistance(int center) {
    return distances[center];
  }

  /**
   * What one feature adds to the squared distance from a centre. Features are numbered with the
   * numeric coordinates first, then one for each category.
   */
  double contribution(Point point, int feature, int center) {
    if (feature >= byDimension.length) {
      int category = feature - byDimension.length;
      return bySlot[category][point.slots[category]][center];
    }
    double gap = point.numbers[feature] - byDimension[feature][center];
    return gap * gap;
  }
}
