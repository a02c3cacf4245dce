package io.oddment.core.monitor;

import static io.oddment.core.monitor.MadeUpTable.date;
import static io.oddment.core.monitor.MadeUpTable.day;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.calendar.Period;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Loads that do not come in every period. */
class SchedulesTest {
  private static Arguments byDate(String name, int learning, Predicate<LocalDate> isDue) {
    IntPredicate isDueOnDay = at -> isDue.test(date(at));
    return Arguments.of(name, Period.DAY, learning, isDueOnDay);
  }

  private static Arguments byHour(String name, IntPredicate isDue) {
    return Arguments.of(name, Period.HOUR, 3 * 168, isDue);
  }

  private static boolean isWeekday(LocalDate date) {
    return date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0;
  }

  private static boolean isFirstBusinessDay(LocalDate date) {
    return isWeekday(date)
        && date.withDayOfMonth(1).datesUntil(date).noneMatch(SchedulesTest::isWeekday);
  }

  static Stream<Arguments> seldom() {
    return Stream.of(
        byDate("weekly", 60, date -> date.getDayOfWeek() == DayOfWeek.TUESDAY),
        byDate("fortnightly", 120, date -> date.toEpochDay() % 14 == 1),
        byDate("on the 1st", 240, date -> date.getDayOfMonth() == 1),
        byDate("on the last day", 240, date -> date.getDayOfMonth() == date.lengthOfMonth()),
        // Until May 2024 every 1st was a business day, and the two schedules could not be told
        // apart.
        byDate(
            "on the first business day",
            330,
            date -> date.isAfter(LocalDate.of(2024, 4, 30)) && isFirstBusinessDay(date)),
        byHour("nightly", at -> at % 24 == 3));
  }

  static Stream<Arguments> schedules() {
    return Stream.concat(
        seldom(),
        Stream.of(
            byDate("on weekdays", 40, SchedulesTest::isWeekday),
            byHour(
                "in office hours",
                at -> isWeekday(date(at / 24)) && at % 24 >= 9 && at % 24 < 17)));
  }

  private static int next(IntPredicate isDue, int from) {
    return IntStream.iterate(from, at -> at + 1).filter(isDue).findFirst().orElseThrow();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("schedules")
  void aScheduleThatIsKeptIsQuiet(String name, Period period, int learning, IntPredicate isDue) {
    assertThat(MadeUpTable.ofCounts(period, 3 * learning, at -> isDue.test(at) ? 500 : 0).alarms())
        .as(name)
        .isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("schedules")
  void aLoadThatFailsToComeIsFlaggedWhenDueAndNoLongerThanUntilTheNext(
      String name, Period period, int learning, IntPredicate isDue) {
    int missed = next(isDue, learning);
    NavigableMap<Integer, List<String>> alarms =
        MadeUpTable.ofCounts(period, 2 * learning, at -> isDue.test(at) && at != missed ? 500 : 0)
            .alarmsFrom(learning);
    assertThat(alarms).as(name).containsKey(missed);
    assertThat(alarms.headMap(missed)).isEmpty();
    assertThat(alarms.tailMap(next(isDue, missed + 1))).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("seldom")
  void aLateLoadIsNotFlaggedWhenItComes(
      String name, Period period, int learning, IntPredicate isDue) {
    int missed = next(isDue, learning);
    NavigableMap<Integer, List<String>> alarms =
        MadeUpTable.ofCounts(
                period,
                2 * learning,
                at -> (isDue.test(at) && at != missed) || at == missed + 2 ? 500 : 0)
            .alarmsFrom(learning);
    assertThat(alarms).as(name).containsKey(missed);
    assertThat(alarms.tailMap(missed + 2)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aMonthlyLoadThatWandersByAFewDaysIsQuietUntilItFailsToCome(int seed) {
    int[] days = new Random(seed).ints(24, 3, 7).toArray();
    IntPredicate comes =
        at ->
            date(at).getDayOfMonth()
                == days[12 * (date(at).getYear() - 2024) + date(at).getMonthValue() - 1];
    int june = day("2025-06-01");
    NavigableMap<Integer, List<String>> alarms =
        MadeUpTable.ofCounts(
                Period.DAY, 700, at -> comes.test(at) && (at < june || at >= june + 30) ? 500 : 0)
            .alarmsFrom(180);
    assertThat(alarms.headMap(june + 2)).as("Before the missed load").isEmpty();
    assertThat(alarms.headMap(june + 30)).as("Within its month").isNotEmpty();
    assertThat(alarms.tailMap(next(comes, june + 30))).as("From the next load").isEmpty();
  }

  @Test
  void aNewClosingDayIsLearned() {
    NavigableMap<Integer, List<String>> alarms =
        MadeUpTable.ofCounts(Period.DAY, 300, at -> at >= 100 && at % 7 == 6 ? 0 : 500).alarms();
    assertThat(alarms.keySet()).startsWith(104).allMatch(at -> at % 7 == 6 && at < 104 + 60);
  }

  @Test
  void aBillingRunThatFailsToComeIsFlaggedAndTheNextIsNot() {
    int missed = day("2024-11-01");
    MadeUpTable table =
        MadeUpTable.ofCounts(
            Period.DAY, 450, at -> date(at).getDayOfMonth() == 1 && at != missed ? 2500 : 500);
    assertThat(table.alarmsFrom(183)).containsOnlyKeys(missed);
  }

  @Test
  void periodsFarFromAllOthersAreStraysButAnOldStretchIsNot() {
    NavigableMap<Long, Long> rows = new TreeMap<>(Map.of(0L, 1_000_000L, 1L, 1L, 47_000L, 3L));
    LongStream.range(0, 30)
        .forEach(day -> rows.putAll(Map.of(15_000 + day, 100L, 20_000 + day, 100L)));
    assertThat(Strays.among(rows, Period.DAY)).containsExactlyInAnyOrder(0L, 1L, 47_000L);
    assertThat(Strays.among(new TreeMap<>(Map.of(0L, 1L, 20_000L, 100L)), Period.DAY))
        .containsExactly(0L);
    assertThat(Strays.among(new TreeMap<>(Map.of(20_000L, 1L)), Period.DAY)).isEmpty();
  }
}
