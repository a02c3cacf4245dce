package io.oddment.core.monitor;

import static io.oddment.core.monitor.MadeUpTable.date;
import static io.oddment.core.monitor.MadeUpTable.day;
import static io.oddment.core.monitor.MadeUpTable.row;
import static io.oddment.core.profile.Profiles.number;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.calendar.Holidays;
import io.oddment.core.calendar.Period;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Days that the calendar says are not ordinary. */
class HolidayLoadsTest {
  private static final int FIRST = day("2024-03-13");
  private static final int OTHER = day("2024-06-12");
  private static final int SECOND = day("2025-03-12");
  private static final Holidays HOLIDAYS =
      Holidays.of(
          Map.of(
              date(FIRST),
              "Founders' Day",
              date(OTHER),
              "Fair Day",
              date(SECOND),
              "Founders' Day"));

  private static MadeUpTable counts(int first, int other, int second) {
    Map<Integer, Integer> rows = Map.of(FIRST, first, OTHER, other, SECOND, second);
    return MadeUpTable.ofCounts(Period.DAY, SECOND + 10, at -> rows.getOrDefault(at, 1000))
        .with(HOLIDAYS);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 200, 5000})
  void aHolidayPassesTheFirstTimeAndWhenItIsAsBefore(int rows) {
    assertThat(counts(rows, 50, rows).alarms()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 20, 5000})
  void aHolidayIsComparedWithOthersOfItsName(int rows) {
    Map<Integer, List<String>> alarms = counts(300, rows, rows).alarms();
    assertThat(alarms).containsOnlyKeys(SECOND);
    assertThat(alarms.get(SECOND)).singleElement().asString().contains("Founders' Day");
  }

  @Test
  void aHolidayTeachesNothingAboutOrdinaryDays() {
    List<List<Finding>> slow = counts(0, 100, 1000).judge();
    List<List<Finding>> busy = counts(9000, 3000, 1000).judge();
    assertThat(
            IntStream.range(0, slow.size())
                .filter(at -> !slow.get(at).equals(busy.get(at)))
                .boxed())
        .containsExactly(FIRST, OTHER, SECOND);
  }

  @Test
  void nullsOnAHolidayAreFlaggedThoughItsLevelIsNot() {
    MadeUpTable table =
        MadeUpTable.ofDays(
            FIRST + 5,
            List.of(number("amount")),
            (at, row, random) ->
                row(
                    at == FIRST && row % 4 == 0
                        ? null
                        : random.nextDouble(20, 80) * (at == FIRST ? 3 : 1)));
    Map<Integer, List<String>> alarms = table.with(HOLIDAYS).alarms();
    assertThat(alarms).containsOnlyKeys(FIRST);
    assertThat(alarms.get(FIRST)).singleElement().asString().startsWith("amount is NULL");
  }
}
