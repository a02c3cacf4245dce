package io.oddment.core.robust;

import static io.oddment.core.robust.Scans.DAY;
import static io.oddment.core.robust.Scans.HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.oddment.core.Status;
import io.oddment.core.calendar.Holidays;
import io.oddment.core.robust.StreamedSeries.Sample;
import io.oddment.core.series.Reading;
import io.oddment.core.series.TimeScale;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamedSeriesTest {
  private static final long MINUTE = HOUR / 60;

  private record Kind(String name, RobustSettings settings, long[] times, double[] values) {
    /** Adds noise, spikes and a lasting jump to a shape. */
    static Kind of(String name, RobustSettings settings, long[] times, IntToDoubleFunction shape) {
      Random random = new Random(3);
      return new Kind(
          name,
          settings,
          times,
          Scans.values(
              times.length,
              i ->
                  100
                      + shape.applyAsDouble(i)
                      + random.nextGaussian()
                      + (i % 97 == 96 ? 40 + i / 5.0 : 0)
                      + (i > 0.8 * times.length ? 25 : 0)));
    }

    List<Sample> samples(int from, int to) {
      return IntStream.range(from, to).mapToObj(i -> new Sample(times[i], values[i])).toList();
    }

    List<String> inOneBatch() {
      return describe(Scans.scan(new CausalSeries(settings, 0), times, values));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Kind> kinds() {
    long monday = Scans.every(DAY, 1)[0];
    RobustSettings berlin = Scans.in("Europe/Berlin");
    Holidays sales =
        Holidays.of(
            IntStream.range(0, 40)
                .boxed()
                .collect(
                    Collectors.toMap(
                        i -> LocalDate.of(2025, 2, 5).plusDays(23L * i), i -> "the sale")));
    Kind sensor = Kind.of("", berlin, Scans.every(10 * MINUTE, 900), i -> 0);
    double[] meter =
        Scans.values(900, i -> i == 700 ? 0 : 5 + Math.sin(i * i) + (i % 211 == 210 ? 90 : 0));
    for (int i = 1; i < meter.length; i++) {
      meter[i] += i == 700 ? 0 : meter[i - 1];
    }
    return Stream.of(
        Kind.of(
            "counted, and longer than is kept",
            Scans.COUNTED,
            Scans.times(7500, i -> i),
            i -> i % 24 < 8 ? 30 : 0),
        Kind.of(
            "hours through summer time, with holidays",
            berlin.with(sales),
            Scans.every(HOUR, 2600),
            i -> 900 * Math.pow(Math.sin(i * Math.PI / 24), 2)),
        Kind.of(
            "a nightly job",
            berlin,
            Scans.every(10 * MINUTE, 2000),
            i -> i % 144 == 12 + i / 144 % 2 ? 60 : 0),
        Kind.of(
            "office hours",
            Scans.IN_UTC,
            Scans.times(900, i -> monday + i / 40 * 7 * DAY + i / 8 % 5 * DAY + (9 + i % 8) * HOUR),
            i -> 30 * (i % 8)),
        Kind.of(
            "weekends and paydays",
            Scans.IN_UTC.with(sales),
            Scans.every(DAY, 800),
            i ->
                (i % 7 > 4 ? 0 : 50)
                    + (LocalDate.of(2025, 1, 6).plusDays(i).getDayOfMonth() == 15 ? 80 : 0)),
        Kind.of(
            "rising months",
            Scans.IN_UTC,
            Scans.times(300, i -> LocalDate.of(2000, 1, 31).plusMonths(i).toEpochDay() * DAY),
            i -> i + (i % 12 == 11 ? 30 : 0)),
        Kind.of(
            "uneven times with gaps",
            berlin,
            Scans.times(900, i -> monday + (i + i / 50 * 7) * HOUR + i * i % 61 * 1_000_000L),
            i -> 9 * Math.sin(i / 30.0)),
        new Kind("a meter that is reset", berlin, sensor.times(), meter),
        new Kind(
            "each reading sent three times",
            berlin,
            Scans.times(2700, i -> sensor.times()[i / 3] + i % 3),
            Scans.values(2700, i -> sensor.values()[i / 3])));
  }

  private static List<String> describe(List<Reading> verdicts) {
    return verdicts.stream().map(Scans::describe).toList();
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aStreamCutAndRestartedAnywhereGivesTheBatchResultFromBoundedState(Kind kind) {
    Random random = new Random(5);
    List<Reading> streamed = new ArrayList<>();
    byte[] state = {};
    long run = 0;
    while (streamed.size() < kind.times().length) {
      int end = Math.min(kind.times().length, streamed.size() + random.nextInt(1, 4));
      run += random.nextInt(50) == 0 ? 1 : 0;
      StreamedSeries series = new StreamedSeries(kind.settings(), run, state);
      streamed.addAll(series.judge(kind.samples(streamed.size(), end)));
      state = series.state();
      // 5,625 values of 8 bytes, and a season of at most a third as many places.
      assertThat(state.length).isLessThan(60_000);
    }
    assertThat(Scans.flagged(streamed)).isNotEmpty();
    assertThat(describe(streamed)).isEqualTo(kind.inOneBatch());
  }

  /** With the kept values wiped out, only a detector that learns from them again goes wrong. */
  @Test
  void onlyAnotherRunLearnsFromTheKeptReadingsAgain() {
    Kind kind = kinds().findFirst().orElseThrow();
    StreamedSeries series = new StreamedSeries(kind.settings(), 1, new byte[0]);
    series.judge(kind.samples(0, 3000));
    StreamState saved = StreamState.fromBytes(series.state(), TimeScale.WHOLE);
    History wiped = new History(saved.history().times(), new double[saved.history().size()]);
    byte[] state =
        new StreamState(
                wiped, saved.learnedFrom(), saved.openTime(), saved.openValues(), saved.workings())
            .toBytes(TimeScale.WHOLE);
    List<Sample> next = kind.samples(3000, 3010);
    List<String> expected = kind.inOneBatch().subList(3000, 3010);
    assertThat(describe(new StreamedSeries(kind.settings(), 1, state).judge(next)))
        .isEqualTo(expected);
    assertThat(describe(new StreamedSeries(kind.settings(), 2, state).judge(next)))
        .isNotEqualTo(expected);
  }

  private static List<Reading> carryOn(byte[] state) {
    return new StreamedSeries(Scans.COUNTED, 2, state)
        .judge(List.of(new Sample(3, 5), new Sample(100, 5), new Sample(101, 60)));
  }

  /** Each sample holds a series near 5 until the time 99. */
  @ParameterizedTest
  @ValueSource(strings = {"stream-state-v1.bin", "stream-state-v2.bin", "stream-state-v3.bin"})
  void aStoredStateCarriesOn(String name) throws IOException {
    byte[] state = Files.readAllBytes(Path.of("src/test/resources", name));
    assertThat(carryOn(state))
        .extracting(Reading::status, Reading::isAnomaly)
        .containsExactly(
            tuple(Status.LATE, false), tuple(Status.OK, false), tuple(Status.OK, true));
    assertThatThrownBy(() -> carryOn(Arrays.copyOf(state, 200))).hasMessageContaining("is damaged");
    state[15] = 4;
    assertThatThrownBy(() -> carryOn(state)).hasMessageContaining("has version 4");
  }
}
