package io.oddment.core.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.oddment.core.Status;
import io.oddment.core.series.Reading;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults are planted in made-up series, so the right flags are known. */
class WholeSeriesTest {
  private final Random random = new Random(7);

  private double[] background(String kind, int length) {
    double[] walk = {0};
    return Scans.values(
        length,
        i ->
            random.nextGaussian()
                + switch (kind) {
                  case "trend" -> 0.3 * i;
                  case "walk" -> {
                    walk[0] += random.nextGaussian();
                    yield walk[0];
                  }
                  case "wave" -> 40 * Math.sin(i / 90.0);
                  case "season" -> 20 * Math.sin(i * Math.PI / 24) + (i % 48 == 9 ? 60 : 0);
                  default -> 0;
                });
  }

  private static void add(double[] values, int from, int to, double amount) {
    IntStream.range(from, to).forEach(i -> values[i] += amount);
  }

  private static SeriesFacts facts(RobustSettings settings, long[] times, double[] values) {
    return SeriesFacts.of(settings, Scans.source(times, values));
  }

  @ParameterizedTest
  @ValueSource(strings = {"flat", "trend", "walk", "wave", "season"})
  void flagsSpikesAndPlateausAndNothingElse(String kind) {
    double[] values = background(kind, 4000);
    assertThat(Scans.flagged(Scans.whole(values))).isEmpty();
    add(values, 700, 701, 30);
    add(values, 1500, 1503, -30);
    add(values, 2600, 2620, 30);
    assertThat(Scans.flagged(Scans.whole(values)))
        .containsExactlyElementsOf(
            IntStream.concat(IntStream.of(700, 1500, 1501, 1502), IntStream.range(2600, 2620))
                .boxed()
                .toList());
  }

  @Test
  void frequentGrossSpikesOnAMovingLevelAreStillFaults() {
    double[] values = background("wave", 6000);
    List<Integer> spikes =
        IntStream.range(20, 5980).filter(i -> random.nextDouble() < 0.04).boxed().toList();
    spikes.forEach(i -> values[i] += random.nextDouble(80, 200));
    assertThat(Scans.flagged(Scans.whole(values))).isEqualTo(spikes);
  }

  @Test
  void aNightlyJobIsRoutineAtNightOnly() {
    double[] values = background("flat", 288 * 20);
    for (int day = 0; day < 20; day++) {
      values[288 * day + 24 + random.nextInt(4)] += random.nextDouble(40, 60);
    }
    values[288 * 12 + 150] += 50;
    assertThat(
            Scans.flagged(
                Scans.whole(Scans.IN_UTC, Scans.every(Scans.HOUR / 12, values.length), values)))
        .containsExactly(288 * 12 + 150);
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 60, 120})
  void aShortDailySeriesKnowsItsWeekendsAndAnOutageThatGoesOn(int days) {
    double[] orders =
        Scans.values(days, i -> Math.rint((i % 7 > 4 ? 500 : 1000) + 20 * random.nextGaussian()));
    Arrays.fill(orders, days - 2, days, 0);
    List<Reading> verdicts = Scans.whole(Scans.IN_UTC, Scans.every(Scans.DAY, days), orders);
    assertThat(Scans.flagged(verdicts)).containsExactly(days - 2, days - 1);
    String weekday =
        LocalDate.of(2025, 1, 6)
            .plusDays(days - 1)
            .getDayOfWeek()
            .getDisplayName(TextStyle.FULL, Locale.ENGLISH);
    assertThat(verdicts.get(days - 1).reason()).contains(weekday + "s are usually");
  }

  @Test
  void theSeasonFollowsTheCalendar() {
    long[] businessDays =
        Arrays.stream(Scans.every(Scans.DAY, 140))
            .filter(time -> (time / Scans.DAY + 3) % 7 < 5)
            .toArray();
    SeriesFacts business =
        facts(
            Scans.IN_UTC,
            businessDays,
            Scans.values(100, i -> (i % 5 == 4 ? 50 : 0) + random.nextGaussian()));
    assertThat(business)
        .extracting(SeriesFacts::seasonLength, SeriesFacts::gaps)
        .containsExactly(5, 0L);

    long[] monthEnds =
        Scans.times(
            72, i -> YearMonth.of(2019, 1).plusMonths(i).atEndOfMonth().toEpochDay() * Scans.DAY);
    SeriesFacts monthly =
        facts(
            Scans.IN_UTC,
            monthEnds,
            Scans.values(72, i -> (i % 12 == 11 ? 50 : 0) + random.nextGaussian()));
    assertThat(monthly)
        .extracting(SeriesFacts::seasonLength, SeriesFacts::gaps)
        .containsExactly(12, 0L);
  }

  @Test
  void officeHoursKeepTheirPlaceThroughSummerTimeAndAGap() {
    long[] times =
        Scans.times(
            24 * 110, i -> Scans.every(Scans.HOUR, 1)[0] + (i < 900 ? i : i + 31) * Scans.HOUR);
    double[] values =
        Scans.values(
            times.length,
            i -> {
              int hour =
                  Instant.ofEpochSecond(times[i] / 1_000_000)
                      .atZone(ZoneId.of("Europe/Berlin"))
                      .getHour();
              return (hour >= 9 && hour < 17 ? 100 : 10) + random.nextGaussian();
            });
    values[2300] += 20;
    assertThat(Scans.flagged(Scans.whole(Scans.in("Europe/Berlin"), times, values)))
        .containsExactly(2300);
  }

  @Test
  void aLongSeriesIsJudgedInPartsWithNoSeam() {
    double[] values = background("walk", Parts.READINGS + 20_000);
    List<Integer> spikes =
        List.of(5, Parts.READINGS - 4097, Parts.READINGS - 4090, Parts.READINGS, values.length - 9);
    spikes.forEach(i -> values[i] += 60);
    assertThat(Scans.flagged(Scans.whole(values))).isEqualTo(spikes);
  }

  @Test
  void theForecastStaysNearTheDataWhateverItsShapeAndSize() {
    for (int trial = 0; trial < 200; trial++) {
      double size = Math.pow(10, random.nextInt(-100, 140));
      double period = random.nextDouble(3, 400);
      int shape = trial % 5;
      double[] values =
          Scans.values(
              random.nextInt(20, 1500),
              i ->
                  size
                      * switch (shape) {
                        case 0 -> Math.sin(i / period);
                        case 1 -> 1;
                        case 2 -> (int) (i / period) % 2;
                        case 3 -> Math.exp(-i / period);
                        default -> i % period / period;
                      });
      for (List<Reading> verdicts : List.of(Scans.whole(values), Scans.causal(values, 0))) {
        assertThat(
                verdicts.stream()
                    .filter(each -> each.status() == Status.OK)
                    .mapToDouble(each -> Math.abs(each.expected()) / size)
                    .max()
                    .orElseThrow())
            .as("trial %d", trial)
            .isLessThan(3);
      }
    }
    assertThat(Scans.whole(Scans.values(3000, i -> Math.sin(i / 50.0))))
        .allSatisfy(each -> assertThat(each.expected()).isCloseTo(each.value(), within(0.05)));
  }

  @Test
  void aSensorThatIsOffAThirdOfTheTimeIsStillFaulty() {
    double[] values = Scans.values(6000, i -> 300 * Math.sin(i / 200.0) + random.nextGaussian());
    List<Integer> faults =
        IntStream.range(20, 5980).filter(i -> random.nextDouble() < 0.3).boxed().toList();
    faults.forEach(i -> values[i] += random.nextDouble(40, 45));
    List<Integer> flagged = Scans.flagged(Scans.whole(values));
    assertThat(flagged.stream().filter(faults::contains).count())
        .isGreaterThan(faults.size() / 3)
        .isGreaterThan(flagged.size() * 3L / 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"flat", "wave"})
  void aLongNoisySpellIsRoutineAndHidesNoSpikeElsewhere(String kind) {
    double[] values = background(kind, 20_000);
    IntStream.range(9000, 10_500)
        .forEach(
            i ->
                values[i] +=
                    3
                        * random.nextGaussian()
                        * Math.min(1, Math.min(i - 9000, 10_500 - i) / 400.0));
    add(values, 3000, 3001, 12);
    add(values, 9750, 9751, 40);
    assertThat(Scans.flagged(Scans.whole(values))).containsExactly(3000, 9750);
  }

  @Test
  void everyReadingOfAFaultThatEndsAtANewLevelIsFlagged() {
    // Its slope lasts, so the model would carry a fall on.
    double[] values = new double[3000];
    for (int i = 2; i < values.length; i++) {
      values[i] =
          values[i - 1] + 0.95 * (values[i - 1] - values[i - 2]) + 0.05 * random.nextGaussian();
    }
    add(values, 1000, 1003, -60);
    add(values, 1003, 3000, -36);
    assertThat(Scans.flagged(Scans.whole(values)))
        .contains(1000, 1001, 1002)
        .allMatch(i -> i >= 1000 && i <= 1003);
  }

  @Test
  void aReasonSaysThatItsTimeHasSeveralValues() {
    long[] times = Scans.times(201, i -> i > 100 ? i - 1 : i);
    double[] values = background("flat", 201);
    add(values, 50, 51, 30);
    add(values, 101, 102, 30);
    List<Reading> verdicts = Scans.whole(Scans.COUNTED, times, values);
    assertThat(verdicts.get(50).reason()).doesNotContain("group_by");
    assertThat(verdicts.get(101).reason())
        .endsWith("; several values have this time, so check group_by.");
  }
}
