package io.oddment.core.robust;

import io.oddment.core.seriesmodel.Levels;
import io.oddment.core.stats.Ranks;
import java.util.Arrays;

/**
 * Tells whether a reading sets a record. It keeps the lowest and highest so far of four summaries:
 * the newest reading, the median of the last 7, the sum of the last 32, and the sum of the last 16
 * absolute changes.
 */
final class Extremes {
  private static final int SHORT = Levels.BLOCK;
  private static final int LONG = 32;
  private static final int SUMMARIES = 4;

  /** Noise sets a new record now and then, but by less than this share of the range. */
  private static final double MARGIN = 0.03;

  // Newest first. The first place is for the reading in question.
  private final double[] recent = new double[LONG];
  private final double[] scratch = new double[SHORT];
  private final double[] summaries = new double[SUMMARIES];
  private final double[] lows = new double[SUMMARIES];
  private final double[] highs = new double[SUMMARIES];
  private int count;

  Extremes() {
    Arrays.fill(lows, Double.POSITIVE_INFINITY);
    Arrays.fill(highs, Double.NEGATIVE_INFINITY);
  }

  /** Whether a next reading would take a summary beyond all its earlier values. */
  boolean isNew(double value) {
    for (int s = summarize(value) - 1; s >= 0; s--) {
      double margin = MARGIN * (highs[s] - lows[s]);
      if (margin >= 0 && (summaries[s] > highs[s] + margin || summaries[s] < lows[s] - margin)) {
        return true;
      }
    }
    return false;
  }

  void add(double value) {
    for (int s = summarize(value) - 1; s >= 0; s--) {
      lows[s] = Math.min(lows[s], summaries[s]);
      highs[s] = Math.max(highs[s], summaries[s]);
    }
    System.arraycopy(recent, 0, recent, 1, LONG - 1);
    count++;
  }

  /** Returns how many of the summaries have enough readings. */
  private int summarize(double value) {
    recent[0] = value;
    System.arraycopy(recent, 0, scratch, 0, SHORT);
    double total = 0;
    double travel = 0;
    for (int i = 0; i < LONG / 2; i++) {
      total += recent[2 * i] + recent[2 * i + 1];
      travel += Math.abs(recent[i + 1] - recent[i]);
    }
    summaries[0] = value;
    summaries[1] = Ranks.medianInPlace(scratch, SHORT);
    summaries[2] = total;
    summaries[3] = travel;
    if (count + 1 < SHORT) {
      return 1;
    }
    return count + 1 < LONG ? 2 : SUMMARIES;
  }
}
