package io.oddment.core.robust;

import java.util.Arrays;

/** The latest values of a sequence. It grows to its capacity only as values arrive. */
final class Ring {
  private final int capacity;
  private double[] values = new double[16];
  private int size;
  private int next;

  Ring(int capacity) {
    this.capacity = capacity;
  }

  void add(double value) {
    if (next == values.length) {
      values = Arrays.copyOf(values, Math.min(capacity, 2 * next));
    }
    values[next] = value;
    next = next + 1 == capacity ? 0 : next + 1;
    size = Math.min(capacity, size + 1);
  }

  void clear() {
    size = 0;
    next = 0;
  }

  int size() {
    return size;
  }

  /** Oldest first. */
  double[] toArray() {
    double[] ordered = new double[size];
    System.arraycopy(values, next, ordered, 0, size - next);
    System.arraycopy(values, 0, ordered, size - next, next);
    return ordered;
  }

  void write(StateOutput out) {
    out.doubles(toArray());
  }

  void read(StateInput in) {
    Arrays.stream(in.doubles()).forEach(this::add);
  }

  /** The median of the values that are not NaN, or NaN if there are none. */
  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = sorted.length;
    while (count > 0 && Double.isNaN(sorted[count - 1])) {
      count--;
    }
    return count == 0 ? Double.NaN : sorted[(count - 1) / 2] / 2 + sorted[count / 2] / 2;
  }
}
