package io.oddment.core.stats;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinomialTest {
  @ParameterizedTest
  @ValueSource(ints = {5, 30, 1000, 100_000})
  void theUpperLimitIsSafeByTheExactTailAndNotFarBeyondIt(int trials) {
    for (double rate : new double[] {1e-6, 1e-3, 0.05, 0.5, 0.9, 0.999}) {
      for (double chance : new double[] {1e-2, 1e-4, 1e-7}) {
        BinomialDistribution exact = new BinomialDistribution(null, trials, rate);
        double limit = trials * Binomial.upperLimit(rate, -Math.log(chance) / trials);
        assertThat(limit)
            .as("%d trials at %s, with a chance of %s", trials, rate, chance)
            .isBetween(
                (double) exact.inverseCumulativeProbability(1 - chance),
                exact.inverseCumulativeProbability(1 - chance / 100) + 1.0);
      }
    }
  }
}
