package io.oddment.core.sigma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.oddment.core.Direction;
import io.oddment.core.Tolerance;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SigmaRuleTest {
  private static SigmaRule rule(SigmaMethod method, Direction direction, double minChange) {
    return new SigmaRule("v", method, 3, direction, new Tolerance(minChange, 0), 2, 0);
  }

  @Test
  void aValueOnALimitPassesAndTheNextOneDoesNot() {
    SigmaRule rule = rule(SigmaMethod.IQR, Direction.BOTH, 0);
    // Quartiles of 8 and 12 give limits of -4 and 24.
    assertThat(
            DoubleStream.of(Math.nextDown(-4.0), -4, 24, Math.nextUp(24.0))
                .mapToObj(value -> rule.flags(value, 10, 8, 12, 4)))
        .containsExactly(true, false, false, true);
    assertThat(DoubleStream.of(-2, 18).map(value -> rule.score(value, 10, 8, 12, 4)))
        .containsExactly(2.5, 1.5);
    assertThat(rule.reason(-5, 10, 8, 12, 4)).startsWith("v is -5, below the lower limit of -4 ");
  }

  @Test
  void aDirectionAndAMinimumChangeEachHoldAFlagBack() {
    assertThat(rule(SigmaMethod.MAD, Direction.ABOVE, 0).flags(1, 10, 10, 10, 1)).isFalse();
    assertThat(rule(SigmaMethod.MAD, Direction.ABOVE, 0).score(1, 10, 10, 10, 1)).isZero();
    assertThat(rule(SigmaMethod.MAD, Direction.BELOW, 9).flags(1, 10, 10, 10, 1)).isFalse();
    assertThat(rule(SigmaMethod.MAD, Direction.BELOW, 8.9).flags(1, 10, 10, 10, 1)).isTrue();
  }

  @Test
  void elevenRowsAreTheFewestOfWhichOneCanPassThreeDeviations() {
    assertThat(rule(SigmaMethod.STDDEV, Direction.BOTH, 0).amongOwnRows().minRows()).isEqualTo(11);
    assertThat(rule(SigmaMethod.MAD, Direction.BOTH, 0).amongOwnRows().minRows()).isEqualTo(2);
    assertThat(SigmaRule.usableSpread(-1e6, 0)).isCloseTo(1e-8, within(1e-20));
  }
}
