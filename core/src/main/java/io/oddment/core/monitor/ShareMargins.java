package io.oddment.core.monitor;

import io.oddment.core.profile.Traits;
import io.oddment.core.stats.Binomial;
import io.oddment.core.stats.Ranks;

/** The least margins of a share, as angles: what matters, and what chance gives. */
final class ShareMargins {
  /** Five points of a share matter. */
  private static final double POINTS = 0.05;

  /** So does one point, if it triples the share or takes nearly all of it. */
  private static final double POINT = 0.01;

  private ShareMargins() {}

  /** A metric may declare that it takes more. */
  static Margins thatMatter(double share, Traits traits) {
    double most = Math.max(POINTS, traits.leastChange());
    double least = Math.max(POINT, traits.leastChange());
    double down = Ranks.middle(Math.min(0.9 * share, 2 * (1 - share)), least, most);
    double up = Ranks.middle(Math.min(2 * share, 0.9 * (1 - share)), least, most);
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
