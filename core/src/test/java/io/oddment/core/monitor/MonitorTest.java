package io.oddment.core.monitor;

import static io.oddment.core.monitor.MadeUpTable.monitor;
import static io.oddment.core.monitor.MadeUpTable.reasons;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.calendar.Period;
import io.oddment.core.profile.Observed;
import io.oddment.core.profile.Profiles;
import io.oddment.core.profile.WatchedColumn;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.JDKRandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up tables of orders, in which the faults are known. */
class MonitorTest {
  private static final List<WatchedColumn> ORDERS =
      List.of(
          new WatchedColumn("id", "BIGINT", WatchedColumn.Kind.WHOLE),
          new WatchedColumn("amount", "DOUBLE", WatchedColumn.Kind.NUMBER),
          new WatchedColumn("country", "STRING", WatchedColumn.Kind.TEXT),
          new WatchedColumn("phone", "STRING", WatchedColumn.Kind.TEXT),
          new WatchedColumn("status", "INT", WatchedColumn.Kind.WHOLE));
  private static final long MONDAY = LocalDate.of(2024, 1, 1).toEpochDay();

  private final Random random = new Random(11);
  private long nextId;

  /** A heavy-tailed amount, a key that always rises, and a few rare categories. */
  private Object[] order() {
    return new Object[] {
      nextId++,
      Math.exp(3 + 1.5 * random.nextGaussian()),
      random.nextInt(20) == 0
          ? null
          : List.of("Spain", "Peru", "Japan", "Chad", "Fiji")
              .get(Math.min(4, (int) random.nextExponential())),
      "+44 " + random.nextInt(100_000, 999_999),
      random.nextInt(30) == 0 ? 500L : 200L
    };
  }

  /** Closed on Sundays and at Christmas, slow on Saturdays, growing, and busier in summer. */
  private List<Object[]> day(int day, double size) {
    LocalDate date = LocalDate.ofEpochDay(MONDAY + day);
    double usual =
        size
            * (day % 7 == 5 ? 0.3 : 1)
            * Math.exp(day / 500.0 + 0.3 * Math.sin(day / 58.0) + 0.05 * random.nextGaussian());
    boolean closed = day % 7 == 6 || (date.getMonthValue() == 12 && date.getDayOfMonth() == 25);
    return Stream.generate(this::order)
        .limit(
            closed
                ? 0
                : new PoissonDistribution(new JDKRandomGenerator(day), usual, 1e-9, 1000).sample())
        .toList();
  }

  private List<String> reasonsOn(int day, Monitor monitor, List<Object[]> rows) {
    return reasons(monitor.judge(MONDAY + day, Profiles.measure(ORDERS, rows)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 30, 400})
  void twoHealthyYearsRaiseHardlyAnAlarm(double size) {
    Monitor monitor = monitor(Period.DAY);
    Map<Integer, List<String>> alarms = new TreeMap<>();
    IntStream.range(0, 730)
        .forEach(day -> alarms.put(day, reasonsOn(day, monitor, day(day, size))));
    alarms.values().removeIf(List::isEmpty);
    assertThat(alarms)
        .as("The second Christmas is known")
        .doesNotContainKey(724)
        .hasSizeLessThan(5);
  }

  @Test
  void fiveHundredColumnsAreAsQuietAsFive() {
    List<WatchedColumn> columns =
        IntStream.range(0, 500)
            .mapToObj(i -> new WatchedColumn("c" + i, "DOUBLE", WatchedColumn.Kind.NUMBER))
            .toList();
    Monitor monitor = monitor(Period.DAY);
    List<String> reasons = new ArrayList<>();
    for (int day = 0; day < 60; day++) {
      double[] levels = random.doubles(500).map(unused -> 20 + random.nextGaussian()).toArray();
      List<Object[]> rows =
          Stream.generate(
                  () ->
                      Arrays.stream(levels)
                          .mapToObj(level -> level + random.nextGaussian())
                          .toArray())
              .limit(30)
              .toList();
      reasons.addAll(reasons(monitor.judge(day, Profiles.measure(columns, rows))));
    }
    assertThat(reasons).isEmpty();
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        fault("country is NULL in 5", 2, 2, value -> null),
        fault("amount has values of about 0.", 1, 1, value -> (Double) value / 100),
        fault("amount is negative in 25", 1, 4, value -> -(Double) value),
        fault("amount is 0 in 25", 1, 4, value -> 0.0),
        fault("amount has a maximum of 999999999", 1, 100, value -> 999_999_999.0),
        fault("amount is NaN or infinite", 1, 10, value -> Double.NaN),
        fault("country is 'Mars' in 5", 2, 20, value -> "Mars"),
        fault("country is 'Japan' in 0%", 2, 1, value -> "Japan".equals(value) ? "Peru" : value),
        fault("phone has the pattern '+9-9'", 3, 1, value -> ((String) value).replace(' ', '-')),
        fault("phone is blank or a placeholder in 20", 3, 5, value -> "N/A"),
        fault("phone has a mean length of 6", 3, 1, value -> ((String) value).substring(0, 6)),
        fault("status is '404'", 4, 5, value -> 404L),
        fault(
            "id has 100% of its distinct values more than once",
            0, 1, value -> (Long) value / 4 * 4 + 0L));
  }

  private static Arguments fault(
      String words, int column, int every, UnaryOperator<Object> change) {
    return Arguments.of(words, column, every, change);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void aFaultIsFlaggedInItsColumnOnItsDayAlone(
      String words, int column, int every, UnaryOperator<Object> change) {
    Monitor monitor = monitor(Period.DAY);
    IntStream.range(0, 42).forEach(day -> reasonsOn(day, monitor, day(day, 1000)));
    nextId += 4 - nextId % 4;
    List<Object[]> rows = Stream.generate(this::order).limit(1300).toList();
    IntStream.range(0, rows.size())
        .filter(i -> i % every == 0)
        .forEach(i -> rows.get(i)[column] = change.apply(rows.get(i)[column]));
    assertThat(reasonsOn(42, monitor, rows))
        .anyMatch(reason -> reason.startsWith(words))
        .allMatch(reason -> reason.startsWith(ORDERS.get(column).name()));
    assertThat(reasonsOn(43, monitor, day(43, 1000))).isEmpty();
  }

  @Test
  void aMissingOrPartialLoadIsOneAnomalyAndALastingChangeBecomesTheNorm() {
    Monitor monitor = monitor(Period.DAY);
    IntStream.range(0, 56).forEach(day -> reasonsOn(day, monitor, day(day, 1000)));
    assertThat(reasonsOn(56, monitor, List.of()))
        .singleElement()
        .asString()
        .matches("The day has 0 rows; usually 1,\\d+ to 1,\\d+ on Mondays.");
    assertThat(reasonsOn(57, monitor, day(57, 300))).hasSize(1);
    assertThat(
            reasonsOn(
                58, monitor, day(58, 1000).stream().flatMap(row -> Stream.of(row, row)).toList()))
        .hasSize(2)
        .allMatch(reason -> reason.startsWith("The day"));
    IntStream.range(59, 70)
        .forEach(day -> assertThat(reasonsOn(day, monitor, day(day, 1000))).isEmpty());
    assertThat(
            IntStream.range(70, 140)
                .filter(day -> !reasonsOn(day, monitor, day(day, 3000)).isEmpty())
                .boxed()
                .toList())
        .startsWith(70, 71, 72)
        .allMatch(day -> day < 77);
  }

  @Test
  void hoursKnowTheirNightsAndWeekends() {
    Monitor monitor = monitor(Period.HOUR);
    List<Integer> flagged =
        IntStream.range(0, 168 * 8)
            .filter(
                hour -> {
                  double usual =
                      hour % 24 < 6
                          ? 0
                          : (hour % 24 < 18 ? 5000 : 800)
                              * (hour / 24 % 7 > 4 ? 0.2 : 1)
                              * (hour == 1042 ? 0.2 : 1);
                  return !reasons(
                          monitor.judge(
                              24 * MONDAY + hour,
                              Observed.ofRows(
                                  Math.round(usual * (1 + 0.04 * random.nextGaussian())))))
                      .isEmpty();
                })
            .boxed()
            .toList();
    assertThat(flagged).containsExactly(1042);
  }

  @Test
  void aTableWithOneRowADayMissesThatRowAndNoticesASecond() {
    Monitor monitor = monitor(Period.DAY);
    Map<Integer, List<String>> alarms = new TreeMap<>();
    for (int day = 0; day < 60; day++) {
      long rows = Map.of(30, 0L, 45, 2L).getOrDefault(day, 1L);
      alarms.put(day, reasons(monitor.judge(MONDAY + day, Observed.ofRows(rows))));
    }
    alarms.values().removeIf(List::isEmpty);
    assertThat(alarms)
        .isEqualTo(
            Map.of(
                30,
                List.of("The day has 0 rows; usually 1."),
                45,
                List.of("The day has 2 rows; usually 1.")));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3, 1, 2, 5})
  void aFewRowsThatComeAtRandomRaiseHardlyAnAlarm(double mean) {
    PoissonDistribution rows = new PoissonDistribution(new JDKRandomGenerator(3), mean, 1e-9, 1000);
    long alarms = 0;
    for (int table = 0; table < 50; table++) {
      Monitor monitor = monitor(Period.DAY);
      for (int day = 0; day < 200; day++) {
        alarms += reasons(monitor.judge(MONDAY + day, Observed.ofRows(rows.sample()))).size();
      }
    }
    // The row count's budget is one false alarm in 200 periods.
    assertThat(alarms).isLessThanOrEqualTo(50);
  }

  @Test
  void aCategoryThatWasAlwaysThereIsMissed() {
    List<WatchedColumn> shops =
        List.of(new WatchedColumn("shop", "STRING", WatchedColumn.Kind.TEXT));
    List<String> names = List.of("Bath", "Hull", "York", "Ayre", "Deal", "Rhyl");
    Monitor monitor = monitor(Period.DAY);
    for (int day = 0; day <= 60; day++) {
      int open = day == 60 ? 5 : 6;
      List<Object[]> rows =
          Stream.generate(() -> new Object[] {names.get(random.nextInt(open))}).limit(270).toList();
      assertThat(reasons(monitor.judge(MONDAY + day, Profiles.measure(shops, rows))))
          .hasSize(6 - open)
          .allMatch(reason -> reason.startsWith("shop is 'Rhyl' in 0% of its values"));
    }
  }
}
