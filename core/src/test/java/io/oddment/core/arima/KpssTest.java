package io.oddment.core.arima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KpssTest {
  @Test
  void theStatisticByHand() {
    // Centred: -2, 0, -1, 3. Their partial sums square to 17, their squares to 14, and neighbours
    // multiply to -3.
    double[] values = {11, 13, 12, 16};
    assertThat(Kpss.statistic(values, 0)).isCloseTo(17 / (4 * 14.0), within(1e-15));
    assertThat(Kpss.statistic(values, 1)).isCloseTo(17 / (4 * 11.0), within(1e-15));
    assertThat(Kpss.statistic(new double[] {0.1, 0.1, 0.1}, 0)).isZero();
  }

  @Test
  void aPolynomialNeedsItsDegreeButAtMostTwo() {
    assertThat(
            IntStream.range(0, 4)
                .map(
                    degree ->
                        Kpss.differencesNeeded(
                            IntStream.range(0, 40)
                                .mapToDouble(t -> Math.pow(t, degree))
                                .toArray())))
        .containsExactly(0, 1, 2, 2);
  }
}
