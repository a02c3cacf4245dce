package io.oddment.core.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/**
 * In 100 rows with these weights, the scores are the 50th, 90th and 98th percentile, and the top.
 */
class FenceTest {
  private static final double[] ROWS = {60, 32, 7, 1};

  @Test
  void aLightTailIsExtendedFromTheMiddle() {
    assertThat(Fence.above(new double[] {1, 2, 2.5, 3}, ROWS))
        .isCloseTo(2 + 3 * 1.1 * (2 - 1), within(1e-12));
  }

  @Test
  void aHeavyTailIsExtendedFromItsEnd() {
    assertThat(Fence.above(new double[] {1, 2, 4, 5}, ROWS)).isEqualTo(4 + 3 * (4 - 2));
  }

  @Test
  void withoutSpreadNearRowsSetItAndFarOnesDoNot() {
    assertThat(Fence.above(new double[] {0, 0, 0.5, 9}, ROWS)).isEqualTo(0.5 + 3 * 0.5);
    assertThat(Fence.above(new double[] {0, 0, 2.5, 9}, ROWS)).isEqualTo(1e-6);
  }

  @Test
  void wildRowsDoNotRaiseIt() {
    assertThat(Fence.above(new double[] {1, 2, 6, 1e12}, ROWS))
        .isCloseTo(2 + 3 * 1.1 * (2 - 1), within(1e-12));
  }
}
