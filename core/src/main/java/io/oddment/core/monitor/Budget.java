package io.oddment.core.monitor;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/** Shares the chance of a false alarm in a period among all the metrics that are judged in it. */
final class Budget {
  /** For all the columns together: one false alarm in 500 periods, were errors Gaussian. */
  private static final double OF_COLUMNS = 0.002;

  /**
   * For each of the table's own metrics, the row count and the duplicate rate: one false alarm in
   * 200 periods.
   */
  private static final double OF_LOAD = 0.005;

  /**
   * Estimating the spread from the largest of n errors is about as precise as a standard deviation
   * of n / 2. This sets the degrees of freedom in {@link #stretch}.
   */
  private static final double EFFICIENCY = 0.5;

  private static final NormalDistribution GAUSSIAN = new NormalDistribution(null, 0, 1);

  private final double chance;
  private final double deviations;
  private final Map<Integer, Double> stretches = new HashMap<>();

  static Budget ofColumns(int metrics) {
    return new Budget(OF_COLUMNS / metrics);
  }

  static Budget ofLoad() {
    return new Budget(OF_LOAD);
  }

  private Budget(double chance) {
    this.chance = chance;
    this.deviations = -GAUSSIAN.inverseCumulativeProbability(chance / 2);
  }

  /** The Gaussian deviations that one metric passes with its share of the chance. */
  double deviations() {
    return deviations;
  }

  /** How far the limit lies beyond the farthest of some errors, as a multiple of it. */
  double stretch(int errors) {
    return stretches.computeIfAbsent(
        Math.max(4, errors),
        count ->
            -new TDistribution(null, EFFICIENCY * count + 1)
                    .inverseCumulativeProbability(chance / 2)
                / GAUSSIAN.inverseCumulativeProbability(
                    1 - Errors.rankOfReach(count) / (count + 1.0)));
  }
}
