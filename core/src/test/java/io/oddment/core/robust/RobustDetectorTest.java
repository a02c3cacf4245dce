package io.oddment.core.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.oddment.core.Direction;
import io.oddment.core.Scores;
import io.oddment.core.Status;
import io.oddment.core.series.Reading;
import io.oddment.core.series.SeriesScanner;
import io.oddment.core.series.TimeScale;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RobustDetectorTest {
  private static RobustSettings settings(int season, int lookahead) {
    return new RobustSettings(
        "v",
        RobustSettings.DEFAULT_WINDOW,
        RobustSettings.DEFAULT_CONFIDENCE,
        null,
        null,
        season,
        lookahead,
        Direction.BOTH);
  }

  private static List<Reading> judge(RobustSettings settings, List<StreamedSeries.Sample> series) {
    SeriesScanner scanner = new SeriesScanner("v", TimeScale.WHOLE, new RobustDetector(settings));
    List<Reading> readings =
        series.stream().map(row -> scanner.offer(row.time(), row.value())).toList();
    scanner.finish();
    return readings;
  }

  private static List<StreamedSeries.Sample> series(int length, IntToDoubleFunction value) {
    return IntStream.range(0, length)
        .mapToObj(t -> new StreamedSeries.Sample(t, value.applyAsDouble(t)))
        .toList();
  }

  private static List<Integer> flagged(int lookahead, int length, IntToDoubleFunction value) {
    List<Reading> readings = judge(settings(0, lookahead), series(length, value));
    return IntStream.range(0, length).filter(t -> readings.get(t).isAnomaly()).boxed().toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 64})
  void flagsFaultsButNotTheWayBackOrAWave(int lookahead) {
    Random random = new Random(1);
    IntToDoubleFunction river =
        t ->
            Math.rint(
                1800
                    + 200 * Math.exp(-Math.pow((t - 1500) / 60.0, 2))
                    + 0.4 * random.nextGaussian());
    assertThat(
            flagged(
                lookahead,
                3000,
                t -> river.applyAsDouble(t) + (t == 600 ? 40 : t >= 2400 && t < 2403 ? -60 : 0)))
        .containsExactly(600, 2400, 2401, 2402);
    assertThat(flagged(lookahead, 1000, t -> river.applyAsDouble(t) + (t >= 700 ? 100 : 0)))
        .startsWith(700)
        .hasSizeLessThanOrEqualTo(8);
  }

  @Test
  void aFaultOfTensOfReadingsIsFlaggedWholeOnATrend() {
    Random random = new Random(2);
    assertThat(
            flagged(
                64, 1500, t -> 0.2 * t + random.nextGaussian() + (t >= 900 && t < 940 ? 20 : 0)))
        .isEqualTo(IntStream.range(900, 940).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"burst", "stuck"})
  void aFaultWithoutEdgesRanksAboveTheNoiseAroundIt(String fault) {
    Random random = new Random(8);
    double spread = fault.equals("burst") ? 15 : 0;
    List<Reading> readings =
        judge(
            settings(0, 64),
            series(1000, t -> random.nextGaussian() * (t >= 600 && t < 640 ? spread : 1)));
    double noise =
        readings.subList(100, 590).stream().mapToDouble(Reading::score).sorted().toArray()[480];
    assertThat(readings.subList(600, 640))
        .filteredOn(reading -> reading.score() > noise)
        .hasSizeGreaterThan(32);
  }

  @Test
  void aConstantSeriesIgnoresItsLastDigitButNotASpike() {
    assertThat(flagged(64, 500, t -> t == 200 ? 18.75 : t == 300 ? 19.5 : 18.74))
        .containsExactly(300);
    assertThat(flagged(64, 500, t -> t == 300 ? 1000 : 0)).containsExactly(300);
  }

  @Test
  void cleanNoiseRaisesNoAlarmAndAStormHardlyAny() {
    Random random = new Random(3);
    assertThat(flagged(64, 50_000, t -> random.nextGaussian())).isEmpty();
    assertThat(flagged(64, 4000, t -> random.nextGaussian() * (t < 2000 ? 1 : 10)))
        .hasSizeLessThan(3);
  }

  @Test
  void frequentFaultsDoNotHideEachOther() {
    Random random = new Random(4);
    List<Integer> found =
        flagged(
            64,
            4000,
            t -> Math.sin(t / 100.0) + 0.003 * random.nextGaussian() + (t % 7 == 0 ? 0.15 : 0));
    assertThat(found).allMatch(t -> t % 7 == 0).hasSizeGreaterThan(540);
  }

  @Test
  void wildValuesStillGiveFiniteScores() {
    Random random = new Random(5);
    double[] wild = {0, 1, -1e308, 1e308, 1e-308, 5, 5, 5};
    for (int season : new int[] {0, 4}) {
      List<StreamedSeries.Sample> rows =
          IntStream.range(0, 3000)
              .mapToObj(
                  t ->
                      new StreamedSeries.Sample(
                          t * 1000L + t % 7 * 100, wild[t / 500 % 2 == 0 ? 7 : random.nextInt(8)]))
              .toList();
      assertThat(judge(settings(season, 64), rows))
          .filteredOn(reading -> reading.status() == Status.OK)
          .hasSizeGreaterThan(2900)
          .allSatisfy(reading -> assertThat(reading.score()).isBetween(0.0, Scores.MAX));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 12})
  void anySplitIntoBatchesGivesTheSameVerdicts(int season) {
    Random random = new Random(6);
    List<StreamedSeries.Sample> rows = new ArrayList<>();
    for (long time = 0; rows.size() < 3000; time += 1 + random.nextInt(40) / 38 * 9) {
      double value =
          Math.rint(
              50 * Math.sin(time * Math.PI / 6)
                  + 3 * random.nextGaussian()
                  + (random.nextInt(90) == 0 ? 400 : 0));
      for (int copy = 0; copy <= random.nextInt(30) / 28; copy++) {
        rows.add(new StreamedSeries.Sample(time, value + copy * random.nextInt(2)));
      }
    }
    List<Reading> streamed = new ArrayList<>();
    byte[] state = {};
    while (streamed.size() < rows.size()) {
      StreamedSeries series = new StreamedSeries(settings(season, 0), TimeScale.WHOLE, state);
      int end = Math.min(rows.size(), streamed.size() + 1 + random.nextInt(9));
      // Repeats may be split between batches. Different values at one time are scored against each
      // other.
      end +=
          end < rows.size()
                  && rows.get(end).time() == rows.get(end - 1).time()
                  && !rows.get(end).equals(rows.get(end - 1))
              ? 1
              : 0;
      streamed.addAll(series.judge(rows.subList(streamed.size(), end)));
      state = series.state();
    }
    assertThat(streamed)
        .map(RobustDetectorTest::describe)
        .isEqualTo(
            judge(settings(season, 0), rows).stream().map(RobustDetectorTest::describe).toList());
    assertThat(state.length).isLessThan(10_000);
  }

  /** The resource is a state of version 1, after 100 readings of 5 + t % 2. */
  @Test
  void continuesFromAStoredStateAndRefusesOthers() throws IOException {
    byte[] state = Files.readAllBytes(Path.of("src/test/resources/stream-state-v1.bin"));
    List<Reading> next =
        new StreamedSeries(settings(0, 0), TimeScale.WHOLE, state)
            .judge(
                List.of(
                    new StreamedSeries.Sample(3, 5),
                    new StreamedSeries.Sample(100, 5),
                    new StreamedSeries.Sample(101, 60)));
    assertThat(next)
        .extracting(Reading::status, Reading::isAnomaly)
        .containsExactly(
            tuple(Status.LATE, false), tuple(Status.OK, false), tuple(Status.OK, true));
    assertThatThrownBy(() -> new StreamedSeries(settings(7, 0), TimeScale.WHOLE, state))
        .hasMessageContaining("another window, pdq, season_length");
    assertThatThrownBy(
            () -> new StreamedSeries(settings(0, 0), TimeScale.WHOLE, Arrays.copyOf(state, 200)))
        .hasMessageContaining("is damaged");
    state[15] = 2;
    assertThatThrownBy(() -> new StreamedSeries(settings(0, 0), TimeScale.WHOLE, state))
        .hasMessageContaining("has version 2");
  }

  private static String describe(Reading reading) {
    return Arrays.asList(
            reading.status(),
            reading.score(),
            reading.expected(),
            reading.upperBound(),
            reading.reason())
        .toString();
  }
}
