package io.oddment.core.monitor;

import io.oddment.core.profile.Traits;
import io.oddment.core.stats.Binomial;

/** The least margins of a share, as angles: what matters, and what chance gives. */
final class ShareMargins {
  private ShareMargins() {}

  static Margins thatMatter(double share, Traits traits) {
    double down = traits.leastChangeOfShare(share, false);
    double up = traits.leastChangeOfShare(share, true);
    return between(share - down, share, share + up);
  }

  /**
   * What a sample stays within, unless it is less likely than the budget allows.
   *
   * @param pooled the share among all the earlier rows, which is never quite 0 or 1
   */
  static Margins ofChance(double share, double pooled, long sample, Budget budget) {
    double nats = budget.nats() / (double) sample;
    return between(
        1 - Binomial.upperLimit(1 - Math.min(share, pooled), nats),
        share,
        Binomial.upperLimit(Math.max(share, pooled), nats));
  }

  /**
   * The share among all the rows of some periods that were no fault. Half a row is added on each
   * side (Jeffreys), since what has not been seen may yet come.
   */
  static double pooled(Track track, int from, int to, Routine routine) {
    double rows = track.samples(from, to);
    double hits = track.isConstant() ? rows * track.value(from) : 0;
    for (int i = from; i < to && !track.isConstant(); i++) {
      double sample = track.samples(i, i + 1);
      if (routine.isFault(i)) {
        rows -= sample;
      } else {
        hits += track.value(i) * sample;
      }
    }
    return (Math.rint(hits) + 0.5) / (rows + 1);
  }

  /** A share at an end of the scale has no limit on that side, but the step to it was a fault. */
  static Margins closed(Margins margins) {
    return Math.max(margins.below(), margins.above()) > Math.PI
        ? Margins.around(Math.min(margins.below(), margins.above()))
        : margins;
  }

  /** A limit at or beyond an end of the scale leaves that end inside it. */
  private static Margins between(double low, double share, double high) {
    double angle = Transform.ANGLE.apply(share);
    return new Margins(
        low <= 0 ? 2 * Math.PI : angle - Transform.ANGLE.apply(low),
        high >= 1 ? 2 * Math.PI : Transform.ANGLE.apply(high) - angle);
  }
}
