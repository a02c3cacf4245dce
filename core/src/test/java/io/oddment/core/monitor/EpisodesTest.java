package io.oddment.core.monitor;

import static io.oddment.core.monitor.MadeUpTable.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.calendar.Period;
import io.oddment.core.incident.Episodes;
import io.oddment.core.incident.Spells;
import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Profiles;
import io.oddment.core.profile.WatchedColumn;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From planted faults, through the monitor, to the episodes that a person hears of. */
class EpisodesTest {
  private static final List<WatchedColumn> COLUMNS =
      List.of(Profiles.whole("id"), Profiles.number("amount"), Profiles.text("channel"));

  private static Object[] sale(int at, int row, Random random) {
    return row(1000L * at + row, 20 + random.nextInt(6000) / 100.0, "c" + random.nextInt(3));
  }

  private static MadeUpTable sales(
      int days, IntUnaryOperator size, BiConsumer<Integer, Object[]> spoil) {
    return MadeUpTable.ofRows(
        Period.DAY,
        days,
        COLUMNS,
        size,
        (at, row, random) -> {
          Object[] sale = sale(at, row, random);
          spoil.accept(at, sale);
          return sale;
        });
  }

  private static int usualSize(int at) {
    return (at % 7 >= 5 ? 150 : 400) + at * 7 % 11;
  }

  /** Each as its first and last day, its ending, and its leading column and metric. */
  private static List<String> episodes(MadeUpTable table) {
    long start = table.numberOf(0);
    Spells spells =
        new Spells(
            table.settings(),
            null,
            period ->
                period < start
                    ? Optional.empty()
                    : Optional.of(table.periods().get((int) (period - start))));
    List<List<Finding>> findings = table.judge();
    IntStream.range(0, findings.size())
        .forEach(at -> spells.add(start + at, table.periods().get(at), findings.get(at)));
    return Episodes.of(spells.all()).stream()
        .map(
            episode -> {
              LongSummaryStatistics days =
                  episode.flags().stream()
                      .mapToLong(flag -> flag.period() - start)
                      .summaryStatistics();
              Measurement lead = episode.lead().measurement();
              return "%d-%d %s %s %s"
                  .formatted(
                      days.getMin(), days.getMax(), episode.ending(), lead.column(), lead.label());
            })
        .toList();
  }

  @Test
  void aLoadThatSpoilsSeveralColumnsIsOneEpisode() {
    MadeUpTable table =
        sales(
            60,
            EpisodesTest::usualSize,
            (at, sale) -> {
              if (at == 50) {
                sale[1] = 100 * (Double) sale[1];
                sale[2] = null;
              }
            });
    assertThat(episodes(table)).containsExactly("50-50 RESOLVED channel null_rate");
  }

  @Test
  void aFaultLastsThroughAnEmptyDayWhichIsAnEpisodeOfItsOwn() {
    MadeUpTable table =
        sales(
            60,
            at -> at == 52 ? 0 : usualSize(at),
            (at, sale) -> sale[1] = at >= 50 ? null : sale[1]);
    assertThat(episodes(table))
        .containsExactly("50-59 OPEN amount null_rate", "52-52 RESOLVED null row_count");
  }

  @Test
  void aNewFaultInAColumnIsNotHiddenByAnOldOneOfAnotherKind() {
    MadeUpTable table =
        sales(
            58,
            EpisodesTest::usualSize,
            (at, sale) ->
                sale[1] =
                    at >= 45 && (Long) sale[0] % 10 == 0
                        ? null
                        : (Object) ((at == 55 ? 100 : 1) * (Double) sale[1]));
    assertThat(episodes(table))
        .containsExactly("45-57 OPEN amount null_rate", "55-55 RESOLVED amount mean");
  }

  @Test
  void aLevelThatStaysSettles() {
    assertThat(
            episodes(
                sales(
                    70,
                    EpisodesTest::usualSize,
                    (at, sale) -> sale[1] = (at >= 50 ? 100 : 1) * (Double) sale[1])))
        .singleElement()
        .asString()
        .matches("50-5\\d SETTLED amount mean");
    assertThat(episodes(sales(70, at -> (at >= 50 ? 3 : 1) * usualSize(at) / 2, (at, sale) -> {})))
        .singleElement()
        .asString()
        .matches("50-\\d+ SETTLED null row_count");
  }

  /** Day 53 is a Friday, and a Saturday has about as few rows as the fault. */
  @Test
  void aQuietWeekendAfterAShortLoadIsTheWayBack() {
    assertThat(episodes(sales(55, at -> at == 53 ? 140 : usualSize(at), (at, sale) -> {})))
        .containsExactly("53-53 RESOLVED null row_count");
  }

  @Test
  void aClosedWeekendDoesNotResolveAMissingLoad() {
    assertThat(
            episodes(
                sales(56, at -> at % 7 >= 5 || at == 53 ? 0 : usualSize(at), (at, sale) -> {})))
        .containsExactly("53-53 OPEN null row_count");
  }

  @Test
  void aTableThatNeverComesBackSettlesWhenTheMonitorGivesUp() {
    assertThat(episodes(sales(115, at -> at >= 50 ? 0 : usualSize(at), (at, sale) -> {})))
        .containsExactly("50-109 SETTLED null row_count");
  }

  @ParameterizedTest
  @CsvSource({"52, 50-52 RESOLVED channel present", "99, 50-50 SETTLED channel present"})
  void aColumnThatGoesIsResolvedOnlyIfItComesBack(int back, String expected) {
    MadeUpTable table = sales(60, EpisodesTest::usualSize, (at, sale) -> {});
    IntStream.range(50, Math.min(60, back))
        .forEach(at -> table.periods().get(at).columns().remove("channel"));
    assertThat(episodes(table)).containsExactly(expected);
  }

  @Test
  void aLoadThatIsSentTwiceLeadsWithItsRepeats() {
    MadeUpTable table =
        MadeUpTable.ofRows(
            Period.DAY,
            52,
            COLUMNS.subList(1, 3),
            at -> (at == 50 ? 2 : 1) * usualSize(at),
            (at, row, random) ->
                row(at + row % usualSize(at) / 7.0, "c" + row % usualSize(at) % 3));
    assertThat(episodes(table)).containsExactly("50-50 RESOLVED null duplicate_rate");
  }
}
