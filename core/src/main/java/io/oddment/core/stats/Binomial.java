package io.oddment.core.stats;

/** Tail bounds for the share of successes in independent trials. */
public final class Binomial {
  /**
   * A fixed number of Newton steps is safe: they start above the root of a convex function, so each
   * comes closer without overshooting.
   */
  private static final int STEPS = 4;

  private Binomial() {}

  /**
   * The share of successes that n trials reach with a chance of at most exp(-n * nats), by
   * Chernoff's bound. It is the share above the rate whose {@link #divergence} equals {@code nats},
   * or 1 if even n successes in a row have at least that chance.
   *
   * @param rate the chance of a success, above 0
   */
  public static double upperLimit(double rate, double nats) {
    if (rate >= 1 || -Math.log(rate) <= nats) {
      return 1;
    }
    // The divergence is at least (share - rate)^2 / (2 share), which gives a start beyond the root.
    double share = Math.min(1 - 1e-12, rate + nats + Math.sqrt(nats * nats + 2 * rate * nats));
    for (int step = 0; step < STEPS; step++) {
      double ofSuccesses = Math.log(share / rate);
      double ofFailures = Math.log((1 - share) / (1 - rate));
      share -= (share * ofSuccesses + (1 - share) * ofFailures - nats) / (ofSuccesses - ofFailures);
    }
    return Math.min(share, 1 - 1e-12);
  }

  /** The Kullback-Leibler divergence of a share from a rate, in nats for each trial. */
  public static double divergence(double share, double rate) {
    return (share > 0 ? share * Math.log(share / rate) : 0)
        + (share < 1 ? (1 - share) * Math.log((1 - share) / (1 - rate)) : 0);
  }
}
