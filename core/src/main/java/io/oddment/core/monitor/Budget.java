package io.oddment.core.monitor;

import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/** Shares the chance of a false alarm in a period among all the metrics that are judged in it. */
final class Budget {
  /** For all the columns together: one false alarm in 500 periods, were errors Gaussian. */
  private static final double OF_COLUMNS = 0.002;

  /** For each of the table's own few metrics: one false alarm in 1,000 periods. */
  private static final double OF_TABLE = 0.001;

  /** A column has about this many metrics that move independently. */
  private static final int METRICS_PER_COLUMN = 12;

  /**
   * Estimating the spread from the largest of n errors is about as precise as a standard deviation
   * of n / 2. This sets the degrees of freedom in {@link #stretch}.
   */
  private static final double EFFICIENCY = 0.5;

  private static final NormalDistribution GAUSSIAN = new NormalDistribution(null, 0, 1);

  private final double chance;
  private final double deviations;

  /** Caches {@link #stretch} by the number of errors; 0 where it is not yet worked out. */
  private double[] stretches = {};

  static Budget ofColumns(int columns) {
    return new Budget(OF_COLUMNS / (METRICS_PER_COLUMN * Math.max(1, columns)));
  }

  static Budget ofTable() {
    return new Budget(OF_TABLE);
  }

  private Budget(double chance) {
    this.chance = chance;
    this.deviations = -GAUSSIAN.inverseCumulativeProbability(chance / 2);
  }

  /** One metric's share of the chance. */
  double chance() {
    return chance;
  }

  /** The standard deviations that a Gaussian error exceeds, up or down, with {@link #chance}. */
  double deviations() {
    return deviations;
  }

  /** {@link #deviations} as a log-likelihood ratio, in nats. */
  double nats() {
    return deviations * deviations / 2;
  }

  /**
   * The factor from the reach of this many errors to the limit. It is larger for few errors, which
   * show their spread less surely.
   */
  double stretch(int errors) {
    int count = Math.max(Past.FEW - 1, errors);
    stretches = count < stretches.length ? stretches : Arrays.copyOf(stretches, 2 * count);
    if (stretches[count] == 0) {
      double limit =
          -new TDistribution(null, EFFICIENCY * count + 1).inverseCumulativeProbability(chance / 2);
      double reach =
          GAUSSIAN.inverseCumulativeProbability(1 - Routine.rankOfReach(count) / (count + 1.0));
      stretches[count] = limit / reach;
    }
    return stretches[count];
  }
}
