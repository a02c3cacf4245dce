package io.oddment.core.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.Status;
import io.oddment.core.Tolerance;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class RuleDetectorTest {
  @Test
  void eachRuleFiresJustPastItsLimitAndScoresItsShare() {
    // From 0 to 10, by at most 4 in 2 steps; flat for 3 steps; gaps up to 5.
    SensorRules rules =
        new SensorRules("v", 0, 10, new Tolerance(4, 0), 2, 3, new Tolerance(0, 0), 5, false);
    SeriesScanner scanner = new SeriesScanner("v", new RuleDetector(rules, TimeScale.WHOLE));
    double[][] rows = {
      {0, 10}, {1, 8}, {2, 5}, {4, 5}, {5, 5}, {10, 0}, {16, 0}, {18, -1}, {18, -1}, {19, 15}
    };
    List<Reading> verdicts =
        Arrays.stream(rows).map(row -> scanner.offer((long) row[0], row[1])).toList();
    scanner.finish();
    assertThat(verdicts)
        .extracting(Reading::rules)
        .containsExactly(
            null, null, "rate", null, "flat", null, "gap", "range", null, "range,rate");
    assertThat(verdicts)
        .extracting(Reading::score)
        .containsExactly(0.0, 1.0, 1.5, 2 / 3.0, 1.0, 1.0, 1.2, 1.1, Double.NaN, 8.0);
    assertThat(verdicts.get(8).status()).isEqualTo(Status.DUPLICATE);
    assertThat(verdicts.get(9).reason())
        .isEqualTo(
            "v is 15, above the upper limit of 10; v went from -1 to 15 in 1, more than the 2 that"
                + " max_rate allows.");
  }
}
