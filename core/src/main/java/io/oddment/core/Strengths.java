package io.oddment.core;

/**
 * The arithmetic of {@code anomaly_strength}. A row that must pass several limits to be flagged is
 * as strong as the least of its shares.
 */
public final class Strengths {
  private Strengths() {}

  /** The share of a least change that a distance uses. A least change of 0 holds nothing back. */
  public static double ofLeastChange(double distance, double leastChange) {
    return leastChange > 0 ? Scores.ratio(distance, leastChange) : Scores.MAX;
  }

  /** Likewise, for a least change that is a percentage of the expected value. */
  public static double ofLeastPercent(double value, double expected, double percent) {
    return ofLeastChange(Math.abs(value - expected), percent / 100 * Math.abs(expected));
  }

  /**
   * The share, on the side of 1 that the flag is on. They can differ at the limit itself, because
   * division rounds, a {@link Tolerance} allows for rounding, and some limits flag when reached.
   */
  public static double agreeing(double share, boolean isFlagged) {
    return isFlagged ? Math.max(share, Math.nextUp(1.0)) : Math.min(share, 1);
  }
}
