package io.oddment.core.monitor;

/** Something that a table has always kept to, such as no NULLs. A single row can break it. */
final class Rule {
  /**
   * The chance of a false alarm that a rule accepts. At 1 in 20, it takes about 20 clean periods of
   * like size before a single row is flagged.
   */
  static final double CHANCE = 0.05;

  /** With more breaks than this among the latest values, there is no rule. A run counts once. */
  static final int MOST_BREAKS = 2;

  /**
   * Up to this many exceptions in a period are a trickle, which shows that the table does not keep
   * the rule. More at once are a fault, which the rule survives.
   */
  private static final int TRICKLE = 2;

  /** A trickle is also under this share of its period, so in a small period one row is a fault. */
  private static final double TRICKLE_SHARE = 0.02;

  private Rule() {}

  /**
   * The number of rows in the past periods whose share was 0, or 0 if the metric keeps no such
   * rule. A break that is still going on ends the rule only after {@link Memory#PATIENCE} periods.
   *
   * @param comesByChance whether a row or two is a trickle in a small period too
   */
  static double evidence(Past past, Occasion occasion, boolean comesByChance, int mostBreaks) {
    Track track = past.track();
    int norm = past.firstOfNorm(occasion);
    // A new norm discards the earlier evidence only if its first value breaks the rule.
    int from = norm < track.end() && track.value(norm) == 0 ? past.firstInSpan(occasion) : norm;
    int end = track.end();
    for (; end > from && track.value(end - 1) > 0; end--) {
      if (occasion.anchor() - track.period(end - 1) >= Memory.PATIENCE) {
        return 0;
      }
    }
    int latest = Math.max(from, end - past.memory().errors());
    int kept = end - latest;
    int breaks = 0;
    double rows = track.samples(from, end);
    for (int i = from; i < end && !track.isConstant(); i++) {
      double share = track.value(i);
      if (share > 0) {
        double sample = track.samples(i, i + 1);
        if (Math.rint(share * sample) <= TRICKLE && (comesByChance || share < TRICKLE_SHARE)) {
          return 0;
        }
        rows -= sample;
        kept -= i >= latest ? 1 : 0;
        breaks += i >= latest && track.value(i + 1) == 0 ? 1 : 0;
      }
    }
    // A past shorter than a third of the memory is allowed fewer breaks, in proportion.
    double borne = mostBreaks * Math.min(1, 3.0 * kept / past.memory().errors());
    return kept >= Past.FEW && breaks <= borne ? rows : 0;
  }

  /**
   * The share of a sample above which the rule counts as broken. If old and new rows were alike, k
   * exceptions would all fall in the new sample with the chance (sample / all rows)^k. The limit
   * lies half a row below the least k for which that is at most {@code chance}.
   */
  static double limit(double evidence, long sample, double chance) {
    double needed =
        Math.ceil(Math.log(chance) / Math.log((double) sample / ((double) sample + evidence)));
    return (needed - 0.5) / (double) sample;
  }
}
