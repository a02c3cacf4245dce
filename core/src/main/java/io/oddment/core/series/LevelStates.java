package io.oddment.core.series;

/**
 * Divides the values of a series into a few levels, called states, by k-means. In one dimension
 * k-means has an exact solution by dynamic programming, so there is no seed and no local optimum.
 */
public final class LevelStates {
  private final double[] centers;

  private LevelStates(double[] centers) {
    this.centers = centers;
  }

  /** Clusters distinct ascending values with weights. */
  static LevelStates cluster(double[] values, double[] weights, int wanted) {
    return values.length <= wanted
        ? new LevelStates(values)
        : new LevelStates(new Partition(values, weights).centers(wanted));
  }

  public int count() {
    return centers.length;
  }

  public double center(int state) {
    return centers[state];
  }

  /** The state with the nearest centre. */
  int stateOf(double value) {
    int state = 0;
    while (state + 1 < centers.length && value - centers[state] > centers[state + 1] - value) {
      state++;
    }
    return state;
  }

  private static final class Partition {
    private final int size;
    private final double origin;
    // Running totals, summed from the middle outwards so that an extreme value at one end does not
    // cost the other totals their precision.
    private final double[] weight;
    private final double[] total;
    private final double[] squares;

    Partition(double[] values, double[] weights) {
      size = values.length;
      int middle = size / 2;
      origin = values[middle];
      weight = new double[size + 1];
      total = new double[size + 1];
      squares = new double[size + 1];
      for (int i = middle; i < size; i++) {
        accumulate(i, i + 1, values[i] - origin, weights[i]);
      }
      for (int i = middle - 1; i >= 0; i--) {
        accumulate(i + 1, i, values[i] - origin, -weights[i]);
      }
    }

    private void accumulate(int from, int to, double value, double signedWeight) {
      weight[to] = weight[from] + signedWeight;
      total[to] = total[from] + signedWeight * value;
      squares[to] = squares[from] + signedWeight * value * value;
    }

    double[] centers(int count) {
      int[][] starts = new int[count][size + 1];
      double[] costs = new double[size + 1];
      for (int end = 1; end <= size; end++) {
        costs[end] = cost(0, end);
      }
      for (int cluster = 1; cluster < count; cluster++) {
        Layer layer = new Layer(costs, new double[size + 1], starts[cluster]);
        solve(layer, cluster + 1, size, cluster, size - 1);
        costs = layer.costs();
      }
      double[] centers = new double[count];
      int end = size;
      for (int cluster = count - 1; cluster >= 0; cluster--) {
        int start = starts[cluster][end];
        centers[cluster] = origin + (total[end] - total[start]) / (weight[end] - weight[start]);
        end = start;
      }
      return centers;
    }

    /**
     * For each end in a range, finds the best start of the last cluster. That start never falls as
     * the end rises, so solving the middle end narrows the search in both halves of the range.
     */
    private void solve(Layer layer, int firstEnd, int lastEnd, int firstStart, int lastStart) {
      if (firstEnd > lastEnd) {
        return;
      }
      int end = (firstEnd + lastEnd) >>> 1;
      layer.costs()[end] = Double.POSITIVE_INFINITY;
      for (int start = firstStart; start <= Math.min(lastStart, end - 1); start++) {
        double cost = layer.previous()[start] + cost(start, end);
        if (cost < layer.costs()[end]) {
          layer.costs()[end] = cost;
          layer.starts()[end] = start;
        }
      }
      solve(layer, firstEnd, end - 1, firstStart, layer.starts()[end]);
      solve(layer, end + 1, lastEnd, layer.starts()[end], lastStart);
    }

    private double cost(int start, int end) {
      if (end - start == 1) {
        return 0;
      }
      double within = total[end] - total[start];
      return squares[end] - squares[start] - within * (within / (weight[end] - weight[start]));
    }

    private record Layer(double[] previous, double[] costs, int[] starts) {}
  }
}
