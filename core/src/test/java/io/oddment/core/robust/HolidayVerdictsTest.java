package io.oddment.core.robust;

import static io.oddment.core.robust.Scans.DAY;
import static io.oddment.core.robust.Scans.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.Status;
import io.oddment.core.calendar.Holidays;
import io.oddment.core.series.Reading;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test runs with hindsight and without. */
class HolidayVerdictsTest {
  private static final LocalDate START = LocalDate.of(2025, 1, 6);

  /** The days of a fair that moves through the week, one of them a Sunday. */
  private static final List<Integer> FAIRS = List.of(60, 426, 790, 1153);

  private static final RobustSettings SETTINGS =
      Scans.IN_UTC.with(
          Holidays.of(
              FAIRS.stream()
                  .collect(Collectors.toMap(day -> START.plusDays(day), day -> "the Fair"))));

  private final Random random = new Random(5);

  private double[] daily(int days, double atTheFair) {
    return Scans.values(
        days,
        i ->
            (FAIRS.contains(i) ? atTheFair : i % 7 > 4 ? 500 : 1000)
                * (1 + 0.02 * random.nextGaussian()));
  }

  private static List<Reading> judge(boolean causal, long step, double[] values) {
    long[] times = Scans.every(step, values.length);
    return causal
        ? Scans.scan(new CausalSeries(SETTINGS, 0), times, values)
        : Scans.whole(SETTINGS, times, values);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHolidayPassesAndTheSameDipOnAnotherDayDoesNot(boolean causal) {
    double[] values = daily(1200, 150);
    values[1001] = 150;
    assertThat(Scans.flagged(judge(causal, DAY, values))).containsExactly(1001);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPeakThatFailsToComeIsFlaggedByName(boolean causal) {
    double[] values = daily(1200, 5000);
    values[1153] = 500;
    List<Reading> verdicts = judge(causal, DAY, values);
    assertThat(Scans.flagged(verdicts)).containsExactly(1153);
    assertThat(verdicts.get(1153).reason())
        .contains("below the lower limit", "on the Fair it is usually");
    assertThat(verdicts).allMatch(each -> each.strength() > 1 == each.isAnomaly());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHolidayWithNoOtherOfItsNameIsNotFlaggedAndTeachesNothing(boolean causal) {
    double[] values = daily(200, 0);
    List<Reading> atZero = judge(causal, DAY, values);
    values[60] = 1e9;
    List<Reading> huge = judge(causal, DAY, values);
    assertThat(Scans.flagged(atZero)).isEmpty();
    assertThat(huge)
        .extracting(Reading::expected)
        .isEqualTo(atZero.stream().map(Reading::expected).toList());
    assertThat(huge.get(60).status()).isEqualTo(Status.OK);
  }

  @Test
  void anHourOfAHolidayIsComparedWithThatHourOfTheOthers() {
    double[] values =
        Scans.values(
            24 * 800,
            i ->
                (i % 24 == 20 && FAIRS.contains(i / 24) && i / 24 != 790 ? 900 : 100)
                    + 5 * random.nextGaussian());
    assertThat(Scans.flagged(judge(false, HOUR, values))).containsExactly(24 * 790 + 20);
  }

  @Test
  void aStreamCutOnEveryDayGivesTheBatchResult() {
    double[] values = daily(800, 5000);
    values[790] = 500;
    long[] times = Scans.every(DAY, values.length);
    List<Reading> streamed = new ArrayList<>();
    byte[] state = {};
    for (int i = 0; i < values.length; i++) {
      StreamedSeries series = new StreamedSeries(SETTINGS, 1, state);
      streamed.addAll(series.judge(List.of(new StreamedSeries.Sample(times[i], values[i]))));
      state = series.state();
    }
    assertThat(Scans.flagged(streamed)).containsExactly(790);
    assertThat(streamed)
        .extracting(Reading::score)
        .isEqualTo(judge(true, DAY, values).stream().map(Reading::score).toList());
  }
}
