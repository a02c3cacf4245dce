package io.oddment.core;

/**
 * The arithmetic of {@code anomaly_strength}, which is a row's departure as a share of its limit.
 * If a row must exceed several limits to be flagged, its strength is the smallest of those shares.
 */
public final class Strengths {
  private Strengths() {}

  /**
   * The distance as a share of the least change that may be flagged. A least change of 0 sets no
   * limit, so it gives {@link Scores#MAX}.
   */
  public static double ofLeastChange(double distance, double leastChange) {
    return leastChange > 0 ? Scores.ratio(distance, leastChange) : Scores.MAX;
  }

  /** Likewise, for a least change that is a percentage of the expected value. */
  public static double ofLeastPercent(double value, double expected, double percent) {
    return ofLeastChange(Math.abs(value - expected), percent / 100 * Math.abs(expected));
  }

  /**
   * The share, adjusted to be above 1 exactly if the row is flagged. Share and flag can disagree at
   * the limit itself, because division rounds, a {@link Tolerance} allows for rounding, and some
   * limits flag a value that only equals them.
   */
  public static double agreeing(double share, boolean isFlagged) {
    return isFlagged ? Math.max(share, Math.nextUp(1.0)) : Math.min(share, 1);
  }
}
