package io.oddment.core.forecast;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.oddment.core.calendar.Holidays;
import io.oddment.core.calendar.Horizon;
import io.oddment.core.calendar.TimeAxis;
import io.oddment.core.robust.Scans;
import io.oddment.core.series.TimeScale;
import io.oddment.core.stats.Hashes;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecasterTest {
  private static final long HOUR = 3_600_000_000L;
  private static final long DAY = 24 * HOUR;
  private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);
  private static final TimeAxis UTC = new TimeAxis(TimeScale.WHOLE, ZoneOffset.UTC);

  private static List<Estimate> forecast(long[] times, double[] values, ForecastSettings settings) {
    return new Forecaster(settings).forecast(Scans.source(times, values));
  }

  /** Of readings from a Monday on, some time apart. NaN is a gap. */
  private static List<Estimate> forecast(
      long step, int count, IntToDoubleFunction value, int steps, Holidays holidays) {
    return forecast(
        LongStream.range(0, count).map(i -> MONDAY.toEpochDay() * DAY + i * step).toArray(),
        IntStream.range(0, count).mapToDouble(value).toArray(),
        new ForecastSettings(UTC, Horizon.ofSteps(steps), 0.95, null, holidays));
  }

  private static List<Estimate> ofDays(int count, IntToDoubleFunction value, int steps) {
    return forecast(DAY, count, value, steps, Holidays.NONE);
  }

  private static double shop(int day) {
    return (1000 + 2 * day) * (day % 7 > 4 ? 0.5 : 1);
  }

  private static double noisy(double value, int seed) {
    return value * (1 + 0.02 * new Random(Hashes.mix(seed)).nextGaussian());
  }

  /** The largest share by which the forecast after some readings misses the truth. */
  private static double worstMiss(List<Estimate> estimates, int count, IntToDoubleFunction truth) {
    return IntStream.range(0, estimates.size())
        .mapToDouble(
            i -> Math.abs(estimates.get(i).expected() / truth.applyAsDouble(count + i) - 1))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "119, 120, 0",
    "119, 120, 10",
    "119, 120, 0.4",
    "117, 120, 3",
    "112, 120, 0",
    "100, 110, 0",
    "116, 117, 50",
    "0, 1, 50",
    "90, 111, NaN"
  })
  void aFaultDoesNotBendTheForecast(int from, int to, double factor) {
    List<Estimate> estimates =
        ofDays(120, day -> noisy(shop(day), day) * (day >= from && day < to ? factor : 1), 14);
    assertThat(worstMiss(estimates, 120, ForecasterTest::shop)).isLessThan(0.04);
    assertThat(estimates).allMatch(each -> each.upper() < 1.2 * each.expected());
  }

  @Test
  void aLevelThatHasLastedIsFollowed() {
    IntToDoubleFunction moved = day -> day >= 100 ? 300 : 100;
    assertThat(worstMiss(ofDays(120, day -> noisy(moved.applyAsDouble(day), day), 7), 120, moved))
        .isLessThan(0.06);
  }

  @Test
  void theDayAndTheWeekAreBothFound() {
    IntToDoubleFunction load =
        hour -> (200 + 100 * Math.sin(hour * Math.PI / 12)) * (hour / 24 % 7 > 4 ? 0.6 : 1);
    assertThat(
            worstMiss(
                forecast(
                    HOUR,
                    5 * 168,
                    hour -> noisy(load.applyAsDouble(hour), hour),
                    168,
                    Holidays.NONE),
                5 * 168,
                load))
        .isLessThan(0.08);
  }

  @Test
  void aPaydayIsFoundBesideTheWeekends() {
    IntToDoubleFunction till =
        day -> (day % 7 > 4 ? 500 : 1000) * (MONDAY.plusDays(day).getDayOfMonth() == 1 ? 3 : 1);
    assertThat(worstMiss(ofDays(380, day -> noisy(till.applyAsDouble(day), day), 30), 380, till))
        .isLessThan(0.1);
  }

  @Test
  void aSeasonThatNoCalendarNamesIsFoundInPlainNumbers() {
    IntToDoubleFunction wave = i -> 100 + 40 * Math.sin(2 * Math.PI * i / 17);
    List<Estimate> estimates =
        forecast(
            LongStream.range(0, 200).toArray(),
            IntStream.range(0, 200).mapToDouble(i -> noisy(wave.applyAsDouble(i), i)).toArray(),
            new ForecastSettings(TimeAxis.COUNTED, Horizon.ofSteps(17), 0.95, null, Holidays.NONE));
    assertThat(worstMiss(estimates, 200, wave)).isLessThan(0.04);
  }

  @Test
  void aLineAndAConstantGoOnAndAFallStopsAtZero() {
    assertThat(worstMiss(ofDays(60, day -> 50 + 3 * day, 100), 60, day -> 50 + 3 * day))
        .isLessThan(0.005);
    assertThat(ofDays(60, day -> 7.5, 3))
        .allSatisfy(
            each ->
                assertThat(new double[] {each.expected(), each.lower(), each.upper()})
                    .containsOnly(7.5));
    assertThat(ofDays(60, day -> 61 - day, 30).get(29))
        .extracting(Estimate::expected, Estimate::lower)
        .containsExactly(0.0, 0.0);
    assertThat(ofDays(60, day -> 58 - day, 30).get(29).expected()).isCloseTo(-31, within(0.5));
  }

  @Test
  void aClosedSundayStaysAtZeroWhileTheLevelGrows() {
    IntToDoubleFunction open = day -> day % 7 > 4 ? 0 : 100 + 3 * day;
    List<Estimate> estimates = ofDays(119, day -> noisy(open.applyAsDouble(day), day), 7);
    assertThat(worstMiss(estimates.subList(0, 5), 119, open)).isLessThan(0.04);
    assertThat(estimates.subList(5, 7)).allMatch(each -> each.expected() < 5);
  }

  @Test
  void sporadicDemandIsForecastAsItsRate() {
    Random random = new Random(4);
    assertThat(ofDays(300, day -> random.nextInt(5) == 0 ? 10 : 0, 2))
        .allSatisfy(each -> assertThat(each.expected()).isBetween(0.8, 3.5))
        .allMatch(each -> each.lower() == 0 && each.upper() == 10);
  }

  /**
   * The sale adds to its weekday, and stocktaking takes its place. The last holiday has no
   * namesake.
   */
  @Test
  void holidaysAreForecastAsTheirNamesakesWere() {
    Map<LocalDate, String> names = new HashMap<>(Map.of(LocalDate.of(2028, 1, 4), "new"));
    IntStream.rangeClosed(2024, 2027)
        .forEach(
            year ->
                names.putAll(
                    Map.of(
                        LocalDate.of(year, 12, 28),
                        "stocktaking",
                        LocalDate.of(year, 12, 14),
                        "sale")));
    IntStream.rangeClosed(2024, 2027)
        .forEach(
            year ->
                names.putAll(
                    Map.of(LocalDate.of(year, 5, 1), "May", LocalDate.of(year, 10, 3), "October")));
    IntToDoubleFunction till =
        day -> {
          String name = names.getOrDefault(MONDAY.plusDays(day), "");
          return name.isEmpty() || name.equals("sale")
              ? (day % 7 > 4 ? 500 : 1000) * (name.isEmpty() ? 1 : 3)
              : 200;
        };
    int count = (int) ChronoUnit.DAYS.between(MONDAY, LocalDate.of(2027, 12, 10));
    List<Estimate> estimates =
        forecast(DAY, count, day -> noisy(till.applyAsDouble(day), day), 30, Holidays.of(names));
    assertThat(worstMiss(estimates.subList(0, 20), count, till)).isLessThan(0.15);
    Estimate unseen = estimates.get(25);
    assertThat(unseen.expected()).isLessThan(400);
    assertThat(unseen.upper()).isGreaterThan(1000);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "4, 3"})
  void aShortSeriesGetsItsTimesAtMost(int count, int rows) {
    assertThat(ofDays(count, day -> day, 3))
        .hasSize(rows)
        .allMatch(each -> Double.isNaN(each.expected()));
  }

  /** Random walks and noise, for which the true share is known. */
  @ParameterizedTest
  @CsvSource({"0, 0.8", "0, 0.95", "1, 0.8", "1, 0.95"})
  void theBoundsHoldAboutTheShareThatIsAskedFor(int memory, double confidence) {
    Random random = new Random(6);
    int held = 0;
    for (int series = 0; series < 200; series++) {
      double[] values = new double[110];
      Arrays.setAll(values, t -> (t == 0 ? 0 : memory * values[t - 1]) + random.nextGaussian());
      List<Estimate> estimates =
          forecast(
              LongStream.range(0, 100).toArray(),
              Arrays.copyOf(values, 100),
              new ForecastSettings(
                  TimeAxis.COUNTED, Horizon.ofSteps(10), confidence, null, Holidays.NONE));
      held +=
          (int)
              IntStream.range(0, 10)
                  .filter(
                      i ->
                          estimates.get(i).lower() <= values[100 + i]
                              && values[100 + i] <= estimates.get(i).upper())
                  .count();
    }
    assertThat(held / 2000.0).isCloseTo(confidence, within((1 - confidence) * 0.6));
  }

  @ParameterizedTest
  @CsvSource({"1e-200", "1e130"})
  void theUnitChangesNeitherTheForecastNorItsBounds(double unit) {
    Estimate plain = ofDays(120, day -> noisy(shop(day), day), 7).get(6);
    Estimate scaled = ofDays(120, day -> unit * noisy(shop(day), day), 7).get(6);
    assertThat(new double[] {scaled.expected() / unit, scaled.upper() / unit})
        .containsExactly(new double[] {plain.expected(), plain.upper()}, within(0.01));
  }

  /** {@code -Dforecast.seeds=N} draws more. */
  @Test
  void anySeriesGetsAFiniteForecastNearItsData() {
    IntStream drawn = IntStream.range(0, Integer.getInteger("forecast.seeds", 1500));
    // The last has a huge spike on a holiday, among values near zero.
    for (int seed : IntStream.concat(drawn, IntStream.of(29679)).toArray()) {
      Random random = new Random(Hashes.mix(seed));
      int count = 5 + random.nextInt(random.nextBoolean() ? 25 : 500);
      long step =
          new long[] {HOUR / 12, HOUR, DAY, 7 * DAY, 30 * DAY, 365 * DAY}[random.nextInt(6)];
      double unit = new double[] {1, 1, 1e-200, 1e130, 1e6}[random.nextInt(5)];
      double[] shape = random.doubles(8).map(share -> share < 0.5 ? 0 : 2 * share - 1).toArray();
      int period = 2 + random.nextInt(23);
      long[] times = new long[count];
      double[] values = new double[count];
      double walk = 0;
      for (int i = 0; i < count; i++) {
        long gap =
            random.nextDouble() < shape[0] / 4 ? random.nextInt(random.nextBoolean() ? 3 : 40) : 1;
        times[i] = i == 0 ? MONDAY.toEpochDay() * DAY : times[i - 1] + gap * step;
        walk += shape[1] * random.nextGaussian();
        double value =
            50 * shape[2]
                + walk
                + shape[3] * i
                + 20 * shape[4] * (i % period)
                + shape[5] * Math.exp(3 * random.nextGaussian());
        values[i] =
            unit
                * (random.nextDouble() < shape[6]
                    ? 0
                    : shape[7] > 0 ? Math.abs(Math.rint(value)) : value);
      }
      Holidays holidays =
          seed % 3 > 0
              ? Holidays.NONE
              : Holidays.of(
                  MONDAY
                      .datesUntil(MONDAY.plusYears(3), java.time.Period.ofDays(40))
                      .collect(toMap(day -> day, day -> "h" + day.getMonthValue())));
      int steps = 1 + random.nextInt(count);
      double low = Arrays.stream(values).min().orElseThrow();
      double high = Arrays.stream(values).max().orElseThrow();
      double reach = 10 * (high - low) + 1e-9 * Math.abs(high);
      TimeAxis axis =
          new TimeAxis(TimeScale.WHOLE, ZoneId.of(seed % 2 == 0 ? "UTC" : "Europe/Berlin"));
      for (Estimate each :
          forecast(
              times,
              values,
              new ForecastSettings(axis, Horizon.ofSteps(steps), 0.95, null, holidays))) {
        // Five readings are needed, and equal ones in quick succession count once.
        boolean mayBeTooShort =
            Arrays.stream(times).distinct().count() < (holidays.isEmpty() ? 8 : 600);
        if (!(mayBeTooShort && Double.isNaN(each.expected()))) {
          assertThat(each.expected())
              .as("seed %d", seed)
              .isBetween(low < 0 ? low - reach : 0, high + reach)
              .isBetween(each.lower(), each.upper());
          assertThat(each.upper() - each.lower()).as("seed %d", seed).isFinite();
        }
      }
    }
  }
}
