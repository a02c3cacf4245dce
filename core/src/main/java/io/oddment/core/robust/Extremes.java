package io.oddment.core.robust;

import io.oddment.core.seriesmodel.Levels;
import io.oddment.core.stats.Ranks;
import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;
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

  /**
   * A record must be beaten by this share of the summary's range so far, since noise alone now and
   * then beats it by less.
   */
  private static final double MARGIN = 0.03;

  // Newest first. Index 0 holds the reading that is being tested or added.
  private final double[] recent;
  private final double[] scratch = new double[SHORT];
  private final double[] summaries = new double[SUMMARIES];
  private final double[] lows;
  private final double[] highs;
  private int count;

  Extremes() {
    this.recent = new double[LONG];
    this.lows = new double[SUMMARIES];
    this.highs = new double[SUMMARIES];
    Arrays.fill(lows, Double.POSITIVE_INFINITY);
    Arrays.fill(highs, Double.NEGATIVE_INFINITY);
  }

  Extremes(WordReader in) {
    this.recent = in.doubles();
    this.lows = in.doubles();
    this.highs = in.doubles();
    this.count = in.nextInt();
  }

  void write(WordWriter out) {
    out.add(recent).add(lows).add(highs).add(count);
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

  /** Fills {@code summaries}, and returns how many of them have enough readings to be valid. */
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
