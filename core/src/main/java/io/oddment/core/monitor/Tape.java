package io.oddment.core.monitor;

/** A sequence of numbers whose start can be dropped. A number keeps its index. */
final class Tape {
  private double[] ring = new double[2];
  private int start;
  private int end;

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  double get(int index) {
    return ring[index & (ring.length - 1)];
  }

  void add(double value) {
    if (end - start == ring.length) {
      double[] wider = new double[2 * ring.length];
      for (int i = start; i < end; i++) {
        wider[i & (wider.length - 1)] = get(i);
      }
      ring = wider;
    }
    ring[end++ & (ring.length - 1)] = value;
  }

  /** Drops the numbers before an index. If it is beyond the end, the next number added gets it. */
  void dropBefore(int index) {
    start = Math.max(start, index);
    end = Math.max(end, start);
  }

  /** Drops everything. The next number that is added gets the given index. */
  void restartAt(int index) {
    start = index;
    end = index;
  }
}
