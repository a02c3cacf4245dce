package io.oddment.core.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.oddment.core.Status;
import io.oddment.core.series.Reading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CausalSeriesTest {
  private final Random random = new Random(3);

  private static String describe(Reading reading) {
    return Arrays.asList(
            reading.status(),
            reading.score(),
            reading.expected(),
            reading.upperBound(),
            reading.reason())
        .toString();
  }

  private static byte[] stored(String name) throws IOException {
    return Files.readAllBytes(Path.of("src/test/resources", name));
  }

  private static List<Reading> carryOn(byte[] state) {
    return new StreamedSeries(Scans.COUNTED, state)
        .judge(
            List.of(
                new StreamedSeries.Sample(3, 5),
                new StreamedSeries.Sample(100, 5),
                new StreamedSeries.Sample(101, 60)));
  }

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
    assertThat(Scans.causal(changed, lookahead).stream().limit(701).map(CausalSeriesTest::describe))
        .isEqualTo(verdicts.stream().limit(701).map(CausalSeriesTest::describe).toList());
  }

  @Test
  void aStreamCutAnywhereGivesTheBatchResultFromBoundedState() {
    double[] values = faulty(12_000);
    List<String> streamed = new ArrayList<>();
    byte[] state = {};
    while (streamed.size() < values.length) {
      int end =
          Math.min(values.length, streamed.size() + random.nextInt(1, streamed.size() / 8 + 4));
      StreamedSeries series = new StreamedSeries(Scans.COUNTED, state);
      series
          .judge(
              IntStream.range(streamed.size(), end)
                  .mapToObj(i -> new StreamedSeries.Sample(i, values[i]))
                  .toList())
          .forEach(each -> streamed.add(describe(each)));
      state = series.state();
      assertThat(state.length).isLessThan(46_000);
    }
    assertThat(streamed)
        .isEqualTo(Scans.causal(values, 0).stream().map(CausalSeriesTest::describe).toList());
  }

  /** Each sample holds a series near 5 until the time 99. */
  @ParameterizedTest
  @ValueSource(strings = {"stream-state-v1.bin", "stream-state-v2.bin"})
  void aStoredStateCarriesOn(String name) throws IOException {
    byte[] state = stored(name);
    assertThat(carryOn(state))
        .extracting(Reading::status, Reading::isAnomaly)
        .containsExactly(
            tuple(Status.LATE, false), tuple(Status.OK, false), tuple(Status.OK, true));
    assertThatThrownBy(() -> carryOn(Arrays.copyOf(state, 200))).hasMessageContaining("is damaged");
    state[15] = 3;
    assertThatThrownBy(() -> carryOn(state)).hasMessageContaining("has version 3");
  }
}
