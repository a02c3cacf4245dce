package io.oddment.core.monitor;

import static io.oddment.core.monitor.MadeUpTable.date;
import static io.oddment.core.monitor.MadeUpTable.row;
import static io.oddment.core.monitor.MadeUpTable.stretch;
import static io.oddment.core.profile.Profiles.number;
import static io.oddment.core.profile.Profiles.text;
import static io.oddment.core.profile.Profiles.whole;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.calendar.Holidays;
import io.oddment.core.calendar.Period;
import io.oddment.core.profile.WatchedColumn;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that leave the number of rows as it was, and changes that are no faults. */
class ContentTest {
  private static void assertOnly(MadeUpTable table, int at, String words) {
    Map<Integer, List<String>> alarms = table.alarms();
    assertThat(alarms).containsOnlyKeys(at);
    assertThat(alarms.get(at)).anyMatch(reason -> reason.contains(words));
  }

  /** A day holds the values of the day that it is mapped to, under its own date. */
  private static MadeUpTable copied(int size, IntUnaryOperator source) {
    return MadeUpTable.ofRows(
        Period.DAY,
        100,
        List.of(number("price"), text("loaded")),
        at -> size,
        (at, row, random) ->
            row(
                new SplittableRandom(1000L * source.applyAsInt(at) + row).nextDouble(20, 30),
                size == 1 ? null : date(at).toString()));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "8, 1", "100, 1", "8, 20", "100, 20"})
  void aStaleCopyIsFlaggedForAsLongAsItLasts(int size, int days) {
    Map<Integer, List<String>> alarms =
        copied(size, at -> at >= 50 && at < 50 + days ? 49 : at).alarms();
    assertThat(alarms).containsOnlyKeys(stretch(50, days));
    assertThat(alarms.values())
        .allMatch(
            reasons -> reasons.contains("The day holds the same values as the load before it."));
  }

  @Test
  void aTableThatIsTheSameEveryDayIsNotStale() {
    assertThat(copied(30, at -> 0).alarms()).isEmpty();
  }

  @Test
  void fridaysPricesThatStandOverEveryWeekendAreNotStale() {
    assertThat(copied(30, at -> at - Math.max(0, at % 7 - 4)).alarms()).isEmpty();
  }

  @Test
  void aLoadThatStopsHalfWayIsFlaggedThoughItsRowsAreAsManyAsOnASlowDay() {
    Random sizes = new Random(4);
    assertOnly(
        MadeUpTable.ofRows(
            Period.DAY,
            70,
            List.of(number("amount")),
            at -> at == 60 ? 150 : sizes.nextInt(120, 400),
            (at, row, random) ->
                row(random.nextDouble(20, 80), random.nextDouble(at == 60 ? 12 : 24))),
        60,
        "has its last row");
  }

  @Test
  void aWrongEncodingIsFlaggedAmongTextThatIsRightlyAccented() {
    List<String> towns =
        List.of("São Paulo", "Zürich", "Besançon", "Århus", "Łódź", "MAÇÃ", "Leeds");
    assertOnly(
        MadeUpTable.ofDays(
            60,
            List.of(text("address")),
            (at, row, random) -> {
              String address = random.nextInt(1000) + " " + towns.get(row % towns.size());
              return row(
                  at == 50 && row < 3
                      ? new String(address.getBytes(UTF_8), Charset.forName("windows-1252"))
                      : address);
            }),
        50,
        "address shows a wrong encoding");
  }

  @Test
  void lostDecimalsAreFlagged() {
    assertOnly(
        MadeUpTable.ofDays(
            60,
            List.of(number("price")),
            (at, row, random) ->
                row(
                    at == 50
                        ? (double) random.nextInt(200, 800)
                        : random.nextInt(20_000, 80_000) / 100.0)),
        50,
        "price has decimals in 0%");
  }

  @Test
  void aFewStrangersAreFlaggedInAClosedSetButNotInAnOpenOne() {
    List<String> states = List.of("open", "paid", "sent");
    Map<Integer, List<String>> alarms =
        MadeUpTable.ofRows(
                Period.DAY,
                90,
                List.of(text("state"), text("tag")),
                at -> 1500,
                (at, row, random) ->
                    row(
                        at == 80 && row < 10 ? "void" : states.get(random.nextInt(3)),
                        at % 4 == 0 && row < 10
                            ? "ta" + (char) ('a' + at / 4) + "s"
                            : states.get(random.nextInt(3))))
            .alarmsFrom(30);
    assertThat(alarms).containsOnlyKeys(80);
    assertThat(alarms.get(80)).singleElement().asString().startsWith("state is 'void'");
  }

  private static Arguments follower(
      WatchedColumn column, BiFunction<LocalDate, Double, Object> value) {
    return Arguments.of(column, value);
  }

  static Stream<Arguments> followers() {
    return Stream.of(
        follower(whole("month"), (date, hours) -> (long) date.getMonthValue()),
        follower(text("month_name"), (date, hours) -> date.getMonth().toString()),
        follower(text("year_month"), (date, hours) -> YearMonth.from(date).toString()),
        follower(
            whole("week"), (date, hours) -> (long) date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR)),
        follower(text("quarter"), (date, hours) -> "Q" + date.get(IsoFields.QUARTER_OF_YEAR)),
        follower(whole("day"), (date, hours) -> (long) date.getDayOfMonth()),
        follower(text("weekday"), (date, hours) -> date.getDayOfWeek().toString()),
        follower(
            new WatchedColumn("month_start", "DATE", WatchedColumn.Kind.LAG),
            (date, hours) -> -24.0 * (date.getDayOfMonth() - 1) - hours));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("followers")
  void aColumnThatFollowsTheDateIsQuiet(
      WatchedColumn column, BiFunction<LocalDate, Double, Object> value) {
    MadeUpTable table =
        MadeUpTable.ofRows(
            Period.DAY,
            430,
            List.of(column, number("amount")),
            at -> 24,
            (at, row, random) ->
                row(value.apply(date(at), (double) row), random.nextDouble(40, 60), (double) row));
    assertThat(table.alarms()).as(column.name()).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(strings = {"00:00", "12:00", "23:45", "23:59:59.999999"})
  void aMonthsFirstOrLastDayIsQuietWheneverTheRowsAreStamped(LocalTime stamp) {
    double hours = stamp.toNanoOfDay() / 3600e9;
    MadeUpTable table =
        MadeUpTable.ofRows(
            Period.DAY,
            200,
            List.of(
                new WatchedColumn("month_start", "DATE", WatchedColumn.Kind.LAG),
                new WatchedColumn("month_end", "DATE", WatchedColumn.Kind.LAG)),
            at -> 24,
            (at, row, random) ->
                row(
                    -24.0 * (date(at).getDayOfMonth() - 1) - hours,
                    24.0 * (date(at).lengthOfMonth() - date(at).getDayOfMonth()) - hours,
                    hours));
    assertThat(table.alarms()).isEmpty();
  }

  @Test
  void aMonthThatIsNotTheRowsOwnIsFlagged() {
    assertOnly(
        MadeUpTable.ofDays(
            150,
            List.of(whole("month"), number("amount")),
            (at, row, random) ->
                row(at == 135 ? 0L : date(at).getMonthValue(), random.nextDouble(40, 60))),
        135,
        "month");
  }

  @Test
  void aHolidayFlagIsQuietOnceItHasBeenSeenOrGivenTheCalendar() {
    Set<Integer> days = Set.of(14, 49, 106, 147, 185, 245, 287, 315, 332, 359);
    MadeUpTable table =
        MadeUpTable.ofRows(
            Period.DAY,
            366,
            List.of(whole("holiday"), number("amount")),
            at -> 24,
            (at, row, random) -> row(days.contains(at) ? 1L : 0L, random.nextDouble(40, 60)));
    assertThat(table.alarmsFrom(107)).isEmpty();
    assertThat(
            table
                .with(
                    Holidays.of(
                        days.stream().collect(toMap(MadeUpTable::date, at -> "Holiday " + at))))
                .alarms())
        .isEmpty();
  }
}
