package io.oddment.core.monitor;

/** Something that a table has always kept to, such as no NULLs. A single row can break it. */
final class Rule {
  /** It takes 20 periods of like size, all clean, before one row is a break. */
  static final double CHANCE = 0.05;

  /** With more breaks among the latest values, it is no rule. */
  static final int MOST_BREAKS = 2;

  /** Up to this many rows may be a trickle that is the table's way. More at once are a fault. */
  private static final int TRICKLE = 2;

  /** In a small period even one row is more than a trickle. */
  private static final double TRICKLE_SHARE = 0.02;

  private Rule() {}

  /**
   * The rows that have kept a share at 0; none if that is no rule. A break that is still going on
   * ends the rule only when patience does.
   *
   * @param comesByChance whether a row or two is a trickle in a small period too
   */
  static double evidence(Past past, Occasion occasion, boolean comesByChance, int mostBreaks) {
    Track track = past.track();
    int norm = past.firstOfNorm(occasion);
    // Only a new norm that breaks the rule does away with the evidence.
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
   * The share of a sample at which it is broken. Were the rows alike, k exceptions would all fall
   * in the sample with the chance (sample / all rows)^k.
   */
  static double limit(double evidence, long sample, double chance) {
    double needed =
        Math.ceil(Math.log(chance) / Math.log((double) sample / ((double) sample + evidence)));
    return (needed - 0.5) / (double) sample;
  }
}
