package io.oddment.core.monitor;

import io.oddment.core.stats.Ranks;
import java.util.Arrays;

/** The latest few of a sequence of numbers. */
final class Recent {
  private final int capacity;
  private double[] values = {};
  private int added;

  Recent(int capacity) {
    this.capacity = capacity;
  }

  void add(double value) {
    if (added == values.length && added < capacity) {
      values = Arrays.copyOf(values, Math.min(capacity, 2 * added + 8));
    }
    values[added++ % capacity] = value;
  }

  int size() {
    return Math.min(added, capacity);
  }

  /** From 0 for the latest. */
  double back(int steps) {
    return values[(added - 1 - steps) % capacity];
  }

  /** NaN while there are none. */
  double median() {
    return added == 0 ? Double.NaN : Ranks.median(values, 0, size());
  }

  double max() {
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size(); i++) {
      most = values[i] > most ? values[i] : most;
    }
    return most;
  }
}
