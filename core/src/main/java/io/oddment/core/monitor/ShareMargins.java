package io.oddment.core.monitor;

import io.oddment.core.profile.Traits;
import io.oddment.core.stats.Binomial;

/**
 * The least margins of a share, on the scale of {@link Transform#ANGLE}: one pair for the least
 * change that matters, and one for sampling noise.
 */
final class ShareMargins {
  private ShareMargins() {}

  static Margins thatMatter(double share, Traits traits) {
    double down = traits.leastChangeOfShare(share, false);
    double up = traits.leastChangeOfShare(share, true);
    return between(share - down, share, share + up);
  }

  /**
   * The margins that the share of a sample exceeds by chance no more often than the budget allows.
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
   * The share among all the rows of some periods, leaving out the faults. Half a row with the
   * property and half a row without are added (Jeffreys), since what has not been seen may yet
   * come.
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

  /**
   * Margins for finding past faults. Near 0% or 100% the margin towards that end is unbounded, and
   * would make the fault that took the share there look routine. So both sides get the other
   * margin.
   */
  static Margins closed(Margins margins) {
    return Math.max(margins.below(), margins.above()) > Math.PI
        ? Margins.around(Math.min(margins.below(), margins.above()))
        : margins;
  }

  /**
   * The margins from a share to two limits. A limit at or beyond 0 or 1 gives a margin longer than
   * the whole scale, so that no value is flagged on that side.
   */
  private static Margins between(double low, double share, double high) {
    double angle = Transform.ANGLE.apply(share);
    return new Margins(
        low <= 0 ? 2 * Math.PI : angle - Transform.ANGLE.apply(low),
        high >= 1 ? 2 * Math.PI : Transform.ANGLE.apply(high) - angle);
  }
}
