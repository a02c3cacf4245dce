package io.oddment.core.stats;

import java.util.Arrays;

/** The latest few of a sequence of numbers. */
public final class Recent {
  private final int capacity;
  private double[] values = {};
  private int added;
  private int next;
  private double median = Double.NaN;

  public Recent(int capacity) {
    this.capacity = capacity;
  }

  public void add(double value) {
    if (added == values.length && added < capacity) {
      values = Arrays.copyOf(values, Math.min(capacity, 2 * added + 8));
    }
    next = next == capacity ? 0 : next;
    values[next++] = value;
    median = Double.NaN;
    added = Math.max(added, next);
  }

  public int size() {
    return added;
  }

  /** From 0 for the latest. */
  public double back(int steps) {
    return values[steps < next ? next - 1 - steps : next - 1 - steps + capacity];
  }

  /** NaN while there are none. */
  public double median() {
    if (Double.isNaN(median) && added > 0) {
      median = Ranks.median(values, 0, added);
    }
    return median;
  }

  public double max() {
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size(); i++) {
      most = values[i] > most ? values[i] : most;
    }
    return most;
  }
}
