package io.oddment.core.robust;

import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.series.Reading;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CausalSeriesTest {
  private final Random random = new Random(3);

  private double[] faulty(int length) {
    return Scans.values(
        length,
        i ->
            (i % 24 < 8 ? 30 : 0)
                + random.nextGaussian()
                + (i % 701 == 700 ? 40 + i / 50.0 : 0)
                + (i > 3000 ? 25 : 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 8})
  void aVerdictDependsOnNoReadingBeyondItsLookahead(int lookahead) {
    double[] values = faulty(1500);
    double[] changed = values.clone();
    Arrays.fill(changed, 701 + lookahead, 1500, -1000);
    List<Reading> verdicts = Scans.causal(values, lookahead);
    assertThat(Scans.flagged(verdicts)).contains(700, 1401);
    assertThat(Scans.causal(changed, lookahead).stream().limit(701).map(Scans::describe))
        .isEqualTo(verdicts.stream().limit(701).map(Scans::describe).toList());
  }
}
