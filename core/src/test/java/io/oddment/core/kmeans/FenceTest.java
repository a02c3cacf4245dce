package io.oddment.core.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.oddment.core.Sensitivity;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * In 100 rows with these weights, the scores are the 50th, 90th and 98th percentile, and the top.
 */
class FenceTest {
  private static final double[] ROWS = {60, 32, 7, 1};

  @Test
  void aLightTailIsExtendedFromTheMiddle() {
    assertThat(Fence.above(new double[] {1, 2, 2.5, 3}, ROWS, Sensitivity.NORMAL))
        .isCloseTo(2 + 3 * 1.1 * (2 - 1), within(1e-12));
  }

  @Test
  void aHeavyTailIsExtendedFromItsEnd() {
    assertThat(Fence.above(new double[] {1, 2, 4, 5}, ROWS, Sensitivity.NORMAL))
        .isEqualTo(4 + 3 * (4 - 2));
  }

  @Test
  void withoutSpreadNearRowsSetItAndFarOnesDoNot() {
    assertThat(Fence.above(new double[] {0, 0, 0.5, 9}, ROWS, Sensitivity.NORMAL))
        .isEqualTo(0.5 + 3 * 0.5);
    assertThat(Fence.above(new double[] {0, 0, 2.5, 9}, ROWS, Sensitivity.NORMAL)).isEqualTo(1e-6);
  }

  @Test
  void wildRowsDoNotRaiseIt() {
    assertThat(Fence.above(new double[] {1, 2, 6, 1e12}, ROWS, Sensitivity.NORMAL))
        .isCloseTo(2 + 3 * 1.1 * (2 - 1), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    // The light tail: 2 + steps * 1.1 * (2 - 1).
    "1, 2, 2.5, 3, HIGH, 3.1",
    "1, 2, 2.5, 3, LOW, 8.6",
    // The heavy tail, which the high level does not allow for: 4 + steps * (4 - 2).
    "1, 2, 4, 5, HIGH, 3.1",
    "1, 2, 4, 5, LOW, 16",
    // No spread: 0.5 + steps * 0.5. A score of exactly 2 is still tame.
    "0, 0, 0.5, 9, HIGH, 1",
    "0, 0, 0.5, 9, LOW, 3.5",
    "0, 0, 2, 9, NORMAL, 8"
  })
  void sensitivitySetsTheSteps(
      double median, double q90, double q98, double top, Sensitivity sensitivity, double fence) {
    assertThat(Fence.above(new double[] {median, q90, q98, top}, ROWS, sensitivity))
        .isCloseTo(fence, within(1e-12));
  }

  @Test
  void aQuantileIsTheFirstScoreThatReachesItsRowsInAnyOrder() {
    // Of 20 rows, the 10th scores 1 and the 18th scores 3. Steps are longer by 10 / 20.
    assertThat(Fence.above(new double[] {3.1, 1, 3}, new double[] {2, 10, 8}, Sensitivity.NORMAL))
        .isEqualTo(3 + 3 * 1.5 * 2);
  }

  @ParameterizedTest
  @CsvSource({"LOW, 999", "NORMAL, 991", "HIGH, 971"})
  void theCleanFenceIsARankAmongOneRowMore(Sensitivity sensitivity, double rank) {
    // A 1,001st row is above the 991st of 1,000 ten times in 1,001.
    double[] scores = IntStream.rangeClosed(1, 1000).asDoubleStream().toArray();
    assertThat(
            Fence.aboveClean(
                scores, DoubleStream.generate(() -> 1).limit(1000).toArray(), sensitivity))
        .isEqualTo(rank);
  }

  @Test
  void fewCleanRowsAreExtendedByAnExponentialTail() {
    // The top of 19 is beaten once in 20. Once in 100 is one step on, and once in 500 is two.
    double[] scores = {1, 3, 4};
    double[] rows = {10, 8, 1};
    assertThat(Fence.aboveClean(scores, rows, Sensitivity.NORMAL)).isCloseTo(6, within(1e-12));
    assertThat(Fence.aboveClean(scores, rows, Sensitivity.LOW)).isCloseTo(8, within(1e-12));
    assertThat(Fence.aboveClean(new double[3], rows, Sensitivity.LOW)).isEqualTo(1e-6);
  }
}
