package io.oddment.core.robust;

import static io.oddment.core.robust.Scans.DAY;
import static io.oddment.core.robust.Scans.HOUR;
import static io.oddment.core.robust.Scans.IN_UTC;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.series.Reading;
import io.oddment.core.series.Shape;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Things that series really do and that must pass, beside the faults that they must not hide. */
class OrdinaryShapesTest {
  private final Random random = new Random(11);

  private static List<Reading> daily(double[] values) {
    return Scans.whole(IN_UTC, Scans.every(DAY, values.length), values);
  }

  private static List<Reading> causal(long[] times, double[] values) {
    return Scans.scan(new CausalSeries(IN_UTC, 0), times, values);
  }

  private double near(double level, double share) {
    return level * (1 + share * random.nextGaussian());
  }

  @Test
  void monthlyDipsDoNotHideADayAtZero() {
    double[] values =
        Scans.values(
            1018,
            i ->
                near(i % 7 > 4 ? 600 : 1000, 0.03)
                    * (random.nextInt(30) == 0 ? random.nextDouble(0.4, 0.9) : 1));
    values[1017] = 0;
    for (List<Reading> verdicts : List.of(daily(values), causal(Scans.every(DAY, 1018), values))) {
      assertThat(verdicts.get(1017).shape()).isEqualTo(Shape.OUTAGE);
    }
  }

  @Test
  void aDayAtZeroStandsOutEarlyInFastGrowth() {
    double[] values =
        Scans.values(400, i -> near(100 * Math.pow(1.01, i), 0.03) * (i % 7 > 4 ? 0.3 : 1));
    values[44] = 0;
    assertThat(Scans.flagged(daily(values))).containsExactly(44);
  }

  @ParameterizedTest
  @ValueSource(ints = {1203, 1419})
  void theNightOnWhichANightlyJobDidNotRunIsAnOutage(int night) {
    double[] rows =
        Scans.values(
            1420,
            i -> i % 24 == 3 && i != night ? random.nextInt(290, night == 1203 ? 310 : 293) : 0);
    long[] times = Scans.every(HOUR, rows.length);
    List<Reading> verdicts = Scans.whole(IN_UTC, times, rows);
    assertThat(Scans.flagged(verdicts)).containsExactly(night);
    assertThat(verdicts.get(night).shape()).isEqualTo(Shape.OUTAGE);
    // Until its fourth round, a week may seem to explain more than it does.
    assertThat(Scans.flagged(causal(times, rows)).stream().filter(i -> i > 4 * 168))
        .containsExactly(night);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 7})
  void aPeakOnTheFirstOrLastBusinessDayIsRoutine(int daysAWeek) {
    int[] days = IntStream.range(0, 730).filter(day -> day % 7 < daysAWeek).toArray();
    long[] times = Scans.times(days.length, i -> Scans.every(DAY, 1)[0] + days[i] * DAY);
    for (boolean first : List.of(true, false)) {
      double[] values =
          Scans.values(
              days.length,
              i -> {
                LocalDate day = LocalDate.ofEpochDay(times[i] / DAY);
                int weekday = days[i] % 7;
                LocalDate other =
                    first
                        ? day.minusDays(weekday == 0 ? 3 : 1)
                        : day.plusDays(weekday == 4 ? 3 : 1);
                return near(
                    weekday > 4 ? 400 : other.getMonth() == day.getMonth() ? 1000 : 3000, 0.03);
              });
      assertThat(Scans.flagged(Scans.whole(IN_UTC, times, values))).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {196, 198, 200})
  void theDaysAroundAShutdownPass(int first) {
    double[] values =
        Scans.values(
            400,
            i ->
                i >= first && i < first + 21
                    ? near(100, 0.05)
                    : (i % 7 > 4 ? 300 : 1000) + 20 * random.nextGaussian());
    assertThat(Scans.flagged(daily(values)))
        .contains(first)
        .allMatch(i -> i >= first && i < first + 21);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.02", "0.1", "0.4", "4", "9"})
  void smallCountsRaiseNoAlarm(String mean) {
    PoissonDistribution counts = new PoissonDistribution(Double.parseDouble(mean));
    counts.reseedRandomGenerator(1);
    int alarms = 0;
    for (int series = 0; series < 20; series++) {
      alarms += Scans.flagged(daily(Scans.values(500, i -> counts.sample()))).size();
    }
    assertThat(alarms).as("in 10,000 days").isLessThan(6);
  }

  @Test
  void rareDeliveriesOfAnySizeAreRoutine() {
    int alarms = 0;
    for (int series = 0; series < 20; series++) {
      alarms +=
          Scans.flagged(
                  daily(
                      Scans.values(
                          500, i -> random.nextInt(25) == 0 ? random.nextInt(50, 150) : 0)))
              .size();
    }
    assertThat(alarms).as("among 400 deliveries").isLessThan(10);
  }

  @Test
  void aWanderingSeriesMayGoAnywhereDuringAGap() {
    double[] walk = new double[12_000];
    for (int i = 1; i < walk.length; i++) {
      walk[i] = walk[i - 1] + random.nextGaussian();
    }
    long[] times = Scans.times(3000, i -> i + i / 1000 * 4000L);
    assertThat(
            Scans.flagged(
                Scans.whole(Scans.COUNTED, times, Scans.values(3000, i -> walk[(int) times[i]]))))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16})
  void aSteadySensorMayFlickerByAStepOrTwoOfItsRounding(int stepsToOne) {
    double[] values =
        Scans.values(10_000, i -> 21 + Math.rint(0.17 * random.nextGaussian()) / stepsToOne);
    values[1000] = 21 + 2.0 / stepsToOne;
    values[2000] = 21 + 8.0 / stepsToOne;
    assertThat(Scans.flagged(Scans.whole(values))).containsExactly(2000);
  }

  @Test
  void aWaveWhosePeriodIsNoWholeNumberOfStepsPasses() {
    double[] values =
        Scans.values(3000, i -> 100 * Math.sin(2 * Math.PI * i / 30.4) + random.nextGaussian());
    assertThat(Scans.flagged(Scans.whole(IN_UTC, Scans.every(HOUR, 3000), values))).isEmpty();
  }

  @Test
  void twoWeeksShowTheWeekend() {
    double[] values = Scans.values(20, i -> near(i % 7 > 4 ? 300 : 1000, 0.01));
    assertThat(Scans.flagged(daily(values))).isEmpty();
    assertThat(daily(values).get(19).expected()).isLessThan(400);
  }

  @Test
  void aTrendGoesOnThroughAGap() {
    long[] times = Scans.times(1400, i -> i < 700 ? i : i + 100);
    double[] values = Scans.values(1400, i -> 0.3 * times[i] + random.nextGaussian());
    assertThat(Scans.flagged(Scans.whole(Scans.COUNTED, times, values))).isEmpty();
    assertThat(Scans.flagged(Scans.scan(new CausalSeries(Scans.COUNTED, 0), times, values)))
        .doesNotContain(700, 701);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 20, 33, 45, 70, 110, 160, 400})
  void onASmoothCurveOnlyTheSpikeIsFlagged(int slowness) {
    double[] values = Scans.values(1000, i -> i == 700 ? 45 : 32 + Math.sin((double) i / slowness));
    List<Reading> verdicts = Scans.whole(values);
    assertThat(Scans.flagged(verdicts)).containsExactly(700);
    assertThat(verdicts.get(700).reason()).doesNotContainPattern("\\.\\d{5}");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void readingsThatAreSentAgainShareTheirVerdict(int copies) {
    double[] sent =
        Scans.values(
            1500,
            i ->
                100
                    + 20 * Math.sin(i * Math.PI / 72)
                    + random.nextGaussian()
                    + (i % 450 == 300 ? 15 : 0));
    long[] times = Scans.times(copies * 1500, i -> i / copies * HOUR / 6 + i % copies * 1_000_000L);
    double[] values = Scans.values(times.length, i -> sent[i / copies]);
    List<Integer> spikes =
        IntStream.range(0, times.length).filter(i -> i / copies % 450 == 300).boxed().toList();
    assertThat(Scans.flagged(Scans.whole(IN_UTC, times, values))).isEqualTo(spikes);
    assertThat(Scans.flagged(causal(times, values))).isEqualTo(spikes);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 100})
  void oneAbsurdValueHidesNoLaterSpike(int early) {
    double[] values =
        Scans.values(
            1500, i -> i == early ? -9999 : 20 + random.nextGaussian() + (i % 500 == 200 ? 12 : 0));
    assertThat(Scans.flagged(Scans.causal(values, 0)).stream().filter(i -> i != early))
        .containsExactly(200, 700, 1200);
  }

  @Test
  void eachKindOfFaultHasItsShape() {
    double[] values =
        Scans.values(
            4000,
            i ->
                2
                    + 0.005 * random.nextGaussian()
                    + Math.exp(-Math.pow((i - 900) / 25.0, 2))
                    + (i == 400 || i == 930 ? 0.5 : 0)
                    - (i >= 2000 && i < 2030 ? 0.3 : 0)
                    + (i >= 3000 ? 0.4 : 0));
    List<Reading> verdicts = Scans.whole(values);
    Map<Shape, List<Integer>> byShape =
        Scans.flagged(verdicts).stream()
            .collect(Collectors.groupingBy(i -> verdicts.get(i).shape()));
    assertThat(byShape.get(Shape.SPIKE)).containsExactly(400, 930);
    assertThat(byShape.get(Shape.OUTAGE)).isEqualTo(IntStream.range(2000, 2030).boxed().toList());
    assertThat(byShape.get(Shape.JUMP)).containsExactly(3000);
    assertThat(byShape.get(Shape.WAVE)).contains(900).allMatch(i -> i > 800 && i < 1000);
    assertThat(verdicts).allMatch(each -> each.strength() > 1 == each.isAnomaly());
  }

  @Test
  void aReasonQuotesTheLimitAtWhichTheVerdictTurns() {
    double[] values = Scans.values(2000, i -> 20 + random.nextGaussian());
    values[1000] = 40;
    double limit =
        Double.parseDouble(
            Scans.whole(values).get(1000).reason().replaceAll(".*limit of ([\\d.]+);.*", "$1"));
    values[1000] = limit + 0.1;
    assertThat(Scans.flagged(Scans.whole(values))).containsExactly(1000);
    values[1000] = limit - 0.1;
    assertThat(Scans.whole(values).get(1000))
        .matches(each -> each.isSuspect() && !each.isAnomaly());
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 300})
  void everyReadingOfALongOutageIsFlagged(int length) {
    double[] values =
        Scans.values(
            5000,
            i ->
                10 * Math.sin(i / 300.0)
                    + random.nextGaussian()
                    + (i >= 2000 && i < 2000 + length ? -25 : 0));
    assertThat(Scans.flagged(Scans.whole(values)))
        .isEqualTo(IntStream.range(2000, 2000 + length).boxed().toList());
  }
}
