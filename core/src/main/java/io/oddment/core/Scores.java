package io.oddment.core;

/** The range of {@code anomaly_score}, and the guards that keep arithmetic inside it. */
public final class Scores {
  public static final double MAX = 1e12;

  /** A spread below this share of the centre is rounding noise. */
  public static final double ROUNDING_NOISE = 1e-14;

  /** Values are held within this magnitude before they are squared, so sums stay finite. */
  public static final double LARGEST_VALUE = 1e140;

  private static final double LARGE = 10;

  private Scores() {}

  /**
   * The score unchanged up to 10, and growing logarithmically above that, so that it is readable.
   */
  public static double readable(double score) {
    return score > LARGE ? LARGE + Math.log(Math.min(score, MAX) / LARGE) : score;
  }

  /** {@code distance / spread}: 0 for no distance, and at most {@link #MAX} even with no spread. */
  public static double ratio(double distance, double spread) {
    if (distance <= 0) {
      return 0;
    }
    double ratio = distance / spread;
    return ratio < MAX ? ratio : MAX;
  }

  /** The value held within {@link #LARGEST_VALUE}. NaN stays NaN. */
  public static double squarable(double value) {
    return Math.abs(value) > LARGEST_VALUE ? Math.copySign(LARGEST_VALUE, value) : value;
  }
}
