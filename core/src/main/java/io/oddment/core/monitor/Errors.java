package io.oddment.core.monitor;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The recent errors of one way to predict a metric, and how far they routinely reach.
 *
 * <p>A run of flagged periods counts once, and the worst few runs are set aside. So a fault does
 * not widen the range, but whatever keeps happening does.
 */
final class Errors {
  /** The flagged runs on each side that may be faults. Any more are a habit. */
  private static final int SET_ASIDE = 2;

  private final Recent ordinary;
  private final int memory;
  private final Deque<double[]> flagged = new ArrayDeque<>(2);
  private int periods;
  private boolean inRun;

  Errors(int memory) {
    this.ordinary = new Recent(memory);
    this.memory = memory;
  }

  void add(double error, boolean isFlagged) {
    periods++;
    if (!isFlagged) {
      ordinary.add(error);
    } else if (!inRun) {
      flagged.add(new double[] {periods, error});
    }
    inRun = isFlagged;
    if (!flagged.isEmpty() && flagged.getFirst()[0] <= periods - memory) {
      flagged.remove();
    }
  }

  int count() {
    return ordinary.size();
  }

  /** The mean size of the latest errors. */
  double meanSize(int latest) {
    double total = 0;
    for (int i = 0; i < latest; i++) {
      total += Math.abs(ordinary.back(i));
    }
    return total / latest;
  }

  /** The farthest routine error on a side, which is 1 or -1; at least 0. */
  double reach(int side) {
    double farthest = 0;
    for (int i = 0; i < ordinary.size(); i++) {
      farthest = Math.max(farthest, side * ordinary.back(i));
    }
    if (flagged.size() <= SET_ASIDE) {
      return farthest;
    }
    double[] runs = flagged.stream().mapToDouble(run -> side * run[1]).sorted().toArray();
    return Math.max(farthest, runs[runs.length - 1 - SET_ASIDE]);
  }
}
