package io.oddment.core.monitor;

import static io.oddment.core.monitor.MadeUpTable.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.calendar.Period;
import io.oddment.core.profile.Profiles;
import io.oddment.core.profile.WatchedColumn;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SnapshotMonitorTest {
  private static final List<WatchedColumn> COLUMNS =
      List.of(Profiles.whole("id"), Profiles.number("price"));

  /** The reasons by day, of a list of products whose length and prices depend on the day. */
  private static Map<Integer, List<String>> alarms(
      int days, IntUnaryOperator products, IntUnaryOperator factor, Feedback.Mark... marks) {
    MadeUpTable table =
        MadeUpTable.ofRows(
            Period.DAY,
            days,
            COLUMNS,
            products,
            (at, row, random) -> row((long) row, factor.applyAsInt(at) * (5.5 + row % 40)));
    SnapshotMonitor monitor =
        new SnapshotMonitor(table.settings(), 2, new Feedback(List.of(marks)));
    Map<Integer, List<String>> alarms = new TreeMap<>();
    IntStream.range(0, days)
        .forEach(
            at -> alarms.put(at, MadeUpTable.reasons(monitor.judge(at, table.periods().get(at)))));
    alarms.values().removeIf(List::isEmpty);
    return alarms;
  }

  @Test
  void aYoungSnapshotIsComparedWithTheLastThatPassed() {
    Map<Integer, List<String>> alarms = alarms(6, at -> at == 2 || at == 3 ? 100 : 400, at -> 1);
    assertThat(alarms).containsOnlyKeys(2, 3);
    assertThat(alarms.get(3)).contains("The table has 100 rows; in the last good snapshot, 400.");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30})
  void aTableThatIsEmptiedIsFlaggedUntilItIsFilled(int day) {
    assertThat(alarms(day + 4, at -> at == day || at == day + 1 ? 0 : 400, at -> 1))
        .containsOnlyKeys(day, day + 1);
  }

  @Test
  void aChangedUnitIsFlaggedOnTheSecondDay() {
    assertThat(alarms(2, at -> 400, at -> at == 1 ? 100 : 1).get(1))
        .contains("price has a mean of 2500; in the last good snapshot, 25.");
  }

  @Test
  void aChangeThatIsAcceptedBecomesWhatLaterOnesAreComparedWith() {
    Feedback.Mark accepted = new Feedback.Mark(2, "price", null, Feedback.Verdict.NEW_NORMAL);
    assertThat(alarms(6, at -> 400, at -> at >= 2 && at < 5 ? 100 : 1, accepted))
        .containsOnlyKeys(5);
  }

  @Test
  void aListThatStoodStillMayGainARowButNotLoseHalf() {
    assertThat(alarms(40, at -> at == 38 ? 200 : at >= 30 ? 401 : 400, at -> 1))
        .containsOnlyKeys(38);
  }
}
