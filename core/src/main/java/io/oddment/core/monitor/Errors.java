package io.oddment.core.monitor;

import io.oddment.core.Scores;
import io.oddment.core.stats.Ranks;
import io.oddment.core.stats.Recent;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The recent errors of one way to predict a metric, and how far they routinely reach.
 *
 * <p>A run of flagged periods counts once, and the worst few runs are set aside. So a fault does
 * not widen the range, but whatever keeps happening does.
 */
final class Errors {
  /**
   * The flagged runs on each side that may be faults. Any more are a habit, such as a monthly job.
   */
  private static final int SET_ASIDE = 3;

  /**
   * From this many errors on, the reach is the second largest, since the largest may be a fault
   * that was not flagged.
   */
  private static final int ENOUGH_TO_SPARE_ONE = 20;

  /**
   * The largest error, and any flagged error that keeps recurring, are divided by this to give a
   * least {@link #reach}. A limit is about three times the reach, so they still fall within it.
   */
  private static final double RARE_PER_REACH = 2.5;

  private final Recent ordinary;
  private final Recent sizes;
  private final int memory;
  private final Deque<double[]> flagged = new ArrayDeque<>(2);
  private int periods;
  private boolean inRun;

  Errors(int memory) {
    this.ordinary = new Recent(memory);
    this.memory = memory;
    this.sizes = new Recent(memory / 3);
  }

  void add(double error, boolean isFlagged) {
    periods++;
    sizes.add(Math.abs(error));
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

  /** The error that a share of them do not exceed. */
  double quantile(double share) {
    return count() == 0 ? 0 : Ranks.quantileInPlace(Ranks.sample(count(), ordinary::back), share);
  }

  /**
   * The mean amount by which these absolute errors were smaller than another predictor's, divided
   * by their own median; 0 if they were not smaller.
   */
  double savingOver(Errors others) {
    int shared = Math.min(sizes.size(), others.sizes.size());
    double total = 0;
    for (int i = 0; i < shared; i++) {
      total += others.sizes.back(i) - sizes.back(i);
    }
    return total <= 0 ? 0 : Scores.ratio(total / shared, sizes.median());
  }

  /** The farthest routine error on a side, which is 1 or -1; at least 0. */
  double reach(int side) {
    double farthest = 0;
    double second = 0;
    for (int i = 0; i < ordinary.size(); i++) {
      double error = side * ordinary.back(i);
      if (error > second) {
        second = Math.min(error, farthest);
        farthest = Math.max(error, farthest);
      }
    }
    double habit =
        flagged.size() <= SET_ASIDE
            ? 0
            : flagged.stream()
                .mapToDouble(run -> side * run[1])
                .sorted()
                .toArray()[flagged.size() - 1 - SET_ASIDE];
    return Math.max(
        rankOfReach(count()) == 1 ? farthest : second, Math.max(farthest, habit) / RARE_PER_REACH);
  }

  /** Which of so many errors, from the farthest, the reach is. */
  static int rankOfReach(int count) {
    return count < ENOUGH_TO_SPARE_ONE ? 1 : 2;
  }
}
