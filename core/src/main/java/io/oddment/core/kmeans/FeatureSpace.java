package io.oddment.core.kmeans;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The standardised space of a model. A dense vector in it has the numbers first, then each
 * category's slots. Slots are scaled but not centred, which changes no distance and keeps rows
 * sparse.
 */
public final class FeatureSpace implements Serializable {
  private static final long serialVersionUID = 1;

  /** Even against a few reference rows, an unseen value is this many deviations away. */
  private static final double LEAST_UNSEEN_DISTANCE = 10;

  private final NumberFeature[] numbers;
  private final CategoryFeature[] categories;
  private final List<Map<@Nullable String, Integer>> slotsByValue = new ArrayList<>();
  private final int[] offsets;
  // For each category: the coordinate of a set slot, and last that of an unseen value.
  private final double[][] heights;

  public FeatureSpace(List<NumberFeature> numbers, List<CategoryFeature> categories) {
    this.numbers = List.copyOf(numbers).toArray(NumberFeature[]::new);
    this.categories = categories.toArray(CategoryFeature[]::new);
    this.offsets = new int[categories.size() + 1];
    this.heights = new double[categories.size()][];
    offsets[0] = numbers.size();
    for (int c = 0; c < categories.size(); c++) {
      CategoryFeature category = categories.get(c);
      Map<@Nullable String, Integer> slots = new HashMap<>();
      IntStream.range(0, category.values().size())
          .forEach(slot -> slots.put(category.values().get(slot), slot));
      slotsByValue.add(slots);
      offsets[c + 1] = offsets[c] + category.slots();
      double unseen = unseenDistance(Arrays.stream(category.counts()).sum());
      heights[c] =
          DoubleStream.concat(Arrays.stream(category.slotHeights()), DoubleStream.of(unseen))
              .toArray();
    }
    checkCircles(numbers);
  }

  /**
   * The distance, in deviations, of a value that the reference never had. Before tempering, a value
   * seen once in n rows lies sqrt(n) away. An unseen value counts as seen half a time, which gives
   * sqrt(2n).
   */
  static double unseenDistance(long rows) {
    return Math.max(LEAST_UNSEEN_DISTANCE, Math.sqrt(2.0 * rows));
  }

  private static void checkCircles(List<NumberFeature> numbers) {
    for (int i = 0; i < numbers.size(); i++) {
      Axis axis = numbers.get(i).axis();
      boolean lacksSine =
          axis.isCosine() && (i + 1 == numbers.size() || numbers.get(i + 1).axis() != axis.sine());
      boolean lacksCosine = axis.isSine() && (i == 0 || !numbers.get(i - 1).axis().isCosine());
      if (lacksSine || lacksCosine) {
        throw new IllegalArgumentException(
            "feature " + numbers.get(i).name() + " lacks one of its axes");
      }
    }
  }

  public List<NumberFeature> numbers() {
    return List.of(numbers);
  }

  public List<CategoryFeature> categories() {
    return List.of(categories);
  }

  public int dimensions() {
    return offsets[categories.length];
  }

  public Observation newObservation() {
    return new Observation(numbers.length, categories.length);
  }

  public Point newPoint() {
    return new Point(new double[numbers.length], new int[categories.length]);
  }

  public void encode(Observation row, Point point) {
    for (int i = 0; i < numbers.length; i++) {
      point.numbers[i] = numbers[i].standardize(row.numbers[i]);
    }
    for (int c = 0; c < categories.length; c++) {
      Integer slot = slotsByValue.get(c).get(row.categories[c]);
      point.slots[c] = slot != null ? slot : categories[c].slotOfOther(row.categories[c]);
    }
  }

  public double[] dense(Point point) {
    double[] vector = new double[dimensions()];
    addTo(vector, point, 1);
    return vector;
  }

  /** The share of a cluster's rows that are in a slot. */
  public double share(double[] center, int category, int slot) {
    return center[offsets[category] + slot] / heights[category][slot];
  }

  /** The mean of the reference rows. */
  public double[] mean() {
    double[] mean = new double[dimensions()];
    for (int c = 0; c < categories.length; c++) {
      double[] shares = categories[c].shares();
      for (int slot = 0; slot < shares.length; slot++) {
        mean[offsets[c] + slot] = shares[slot] * heights[c][slot];
      }
    }
    return mean;
  }

  /** The squared distance between two dense vectors. */
  static double squaredDistance(double[] a, double[] b) {
    double total = 0;
    for (int d = 0; d < a.length; d++) {
      total += (a[d] - b[d]) * (a[d] - b[d]);
    }
    return total;
  }

  /** Measures from the mean of the reference rows, which is zero in every numeric coordinate. */
  ToDoubleFunction<Point> squaredDistanceFromMean() {
    double[] mean = mean();
    double[][] costs =
        IntStream.range(0, categories.length)
            .mapToObj(c -> categoryCosts(mean, c))
            .toArray(double[][]::new);
    return point -> {
      double total = 0;
      for (double number : point.numbers) {
        total += number * number;
      }
      for (int c = 0; c < costs.length; c++) {
        total += costs[c][point.slots[c]];
      }
      return total;
    };
  }

  void addTo(double[] vector, Point point, double weight) {
    for (int i = 0; i < numbers.length; i++) {
      vector[i] += weight * point.numbers[i];
    }
    for (int c = 0; c < categories.length; c++) {
      int slot = point.slots[c];
      if (slot < categories[c].slots()) {
        vector[offsets[c] + slot] += weight * heights[c][slot];
      }
    }
  }

  /** What a category adds to the squared distance from a centre, for each slot and for unseen. */
  double[] categoryCosts(double[] center, int category) {
    int slots = categories[category].slots();
    double norm = 0;
    for (int slot = 0; slot < slots; slot++) {
      norm += center[offsets[category] + slot] * center[offsets[category] + slot];
    }
    double[] costs = new double[slots + 1];
    for (int slot = 0; slot <= slots; slot++) {
      double own = slot < slots ? center[offsets[category] + slot] : 0;
      double gap = heights[category][slot] - own;
      costs[slot] = Math.max(0, norm - own * own) + gap * gap;
    }
    return costs;
  }
}
