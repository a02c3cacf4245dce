package io.oddment.core.monitor;

import static io.oddment.core.monitor.MadeUpTable.row;
import static io.oddment.core.monitor.MadeUpTable.stretch;
import static io.oddment.core.profile.Profiles.number;
import static io.oddment.core.profile.Profiles.text;
import static io.oddment.core.profile.Profiles.whole;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.calendar.Period;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Changes that go on for more than a period, and what people say of them. */
class LastingFaultsTest {
  private static final int ONSET = 70;
  private static final int PATIENCE = 60;
  private static final int A_FEW = 7;
  private static final List<String> KINDS = List.of("web", "app", "shop", "post");

  /** The first six break something that has always held. */
  enum Fault {
    NO_ROWS,
    ALL_NULL,
    SOME_NULL,
    REPEATED_KEYS,
    NEGATIVES,
    LOST_SHOP,
    LOST_CATEGORY,
    NEW_CATEGORY,
    HIGHER_AMOUNTS,
    FEWER_ROWS
  }

  private static MadeUpTable table(Fault fault, int length, IntPredicate isOn) {
    if (fault == Fault.LOST_SHOP) {
      return MadeUpTable.ofRows(
          Period.DAY,
          length,
          List.of(text("shop"), number("sales")),
          at -> isOn.test(at) ? 11 : 12,
          (at, row, random) -> row("shop " + (char) ('a' + row), random.nextDouble(900, 1100)));
    }
    Random sizes = new Random(2);
    double left = fault == Fault.NO_ROWS ? 0 : fault == Fault.FEWER_ROWS ? 0.4 : 1;
    return MadeUpTable.ofRows(
        Period.DAY,
        length,
        List.of(whole("id"), number("amount"), text("kind")),
        at -> (int) (sizes.nextInt(150, 160) * (isOn.test(at) ? left : 1)),
        (at, row, random) -> {
          Object[] values =
              row(1000L * at + row, random.nextDouble(20, 80), KINDS.get(random.nextInt(4)));
          if (isOn.test(at)) {
            spoil(values, fault, row % 5 == 1);
          }
          return values;
        });
  }

  private static void spoil(Object[] row, Fault fault, boolean isFifth) {
    switch (fault) {
      case ALL_NULL -> row[1] = null;
      case SOME_NULL -> row[1] = isFifth ? null : row[1];
      case REPEATED_KEYS -> row[0] = (Long) row[0] - (isFifth ? 1 : 0);
      case NEGATIVES -> row[1] = (Double) row[1] * (isFifth ? -1 : 1);
      case LOST_CATEGORY -> row[2] = "web".equals(row[2]) ? "app" : row[2];
      case NEW_CATEGORY -> row[2] = isFifth ? "fax" : row[2];
      case HIGHER_AMOUNTS -> row[1] = 3 * (Double) row[1];
      default -> {}
    }
  }

  private static MadeUpTable lasting(Fault fault, int periods) {
    return table(fault, ONSET + periods + 20, at -> at >= ONSET && at < ONSET + periods);
  }

  static Stream<Arguments> faultsAndLengths() {
    return Arrays.stream(Fault.values())
        .flatMap(fault -> Stream.of(3, 10, 40, 70).map(periods -> Arguments.of(fault, periods)));
  }

  @ParameterizedTest
  @EnumSource(
      names = {"NO_ROWS", "ALL_NULL", "SOME_NULL", "REPEATED_KEYS", "NEGATIVES", "LOST_SHOP"})
  void whatHasAlwaysHeldStaysFlaggedForSixtyPeriods(Fault fault) {
    assertThat(table(fault, ONSET + 90, at -> at >= ONSET).alarmsFrom(ONSET).keySet())
        .containsExactlyElementsOf(stretch(ONSET, PATIENCE));
  }

  @ParameterizedTest
  @EnumSource(names = {"NEW_CATEGORY", "HIGHER_AMOUNTS", "FEWER_ROWS"})
  void aMovedLevelOrANewCategoryIsTheNormAfterAFewPeriods(Fault fault) {
    NavigableMap<Integer, List<String>> alarms =
        table(fault, ONSET + 70, at -> at >= ONSET).alarmsFrom(ONSET);
    assertThat(alarms).containsKeys(ONSET, ONSET + 1);
    assertThat(alarms.tailMap(ONSET + A_FEW)).isEmpty();
  }

  @ParameterizedTest(name = "{0} for {1} days")
  @MethodSource("faultsAndLengths")
  void theWayBackIsNeverFlagged(Fault fault, int periods) {
    assertThat(lasting(fault, periods).alarmsFrom(ONSET + periods))
        .as("%s for %d", fault, periods)
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void theSameFaultAMonthLaterIsFlaggedAgain(Fault fault) {
    assertThat(table(fault, ONSET + 40, at -> at == ONSET || at == ONSET + 30).alarmsFrom(ONSET))
        .as("%s", fault)
        .containsOnlyKeys(ONSET, ONSET + 30);
  }

  @ParameterizedTest
  @CsvSource({
    "ALL_NULL, amount",
    "SOME_NULL, amount",
    "HIGHER_AMOUNTS, amount",
    "REPEATED_KEYS, id",
    "LOST_CATEGORY, kind",
    "NEW_CATEGORY, kind",
    "FEWER_ROWS,",
    "NO_ROWS,"
  })
  void aNewNormalIsTheNormFromItsPeriodOn(Fault fault, String column) {
    MadeUpTable table =
        table(fault, ONSET + 30, at -> at >= ONSET)
            .marked(ONSET + 1, column, Feedback.Verdict.NEW_NORMAL);
    assertThat(table.alarmsFrom(ONSET)).as("%s", fault).containsOnlyKeys(ONSET);
  }

  @ParameterizedTest
  @CsvSource({
    "SOME_NULL, amount",
    "HIGHER_AMOUNTS, amount",
    "NEW_CATEGORY, kind",
    "FEWER_ROWS,",
    "NO_ROWS,"
  })
  void aChangeMarkedAsAFaultIsNeverLearned(Fault fault, String column) {
    MadeUpTable table = lasting(fault, 130).marked(ONSET, column, Feedback.Verdict.FAULT);
    NavigableMap<Integer, List<String>> alarms = table.alarmsFrom(ONSET);
    assertThat(alarms.headMap(ONSET + 130)).as("%s", fault).containsOnlyKeys(stretch(ONSET, 130));
    assertThat(alarms.tailMap(ONSET + 130)).as("The way back from %s", fault).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"HIGHER_AMOUNTS, amount", "HIGHER_AMOUNTS,", "NEW_CATEGORY, kind", "FEWER_ROWS,"})
  void oneOffsAreNeitherFlaggedNorLearnedFrom(Fault fault, String column) {
    MadeUpTable table = lasting(fault, 11);
    for (int at : stretch(ONSET, 10)) {
      table = table.marked(at, column, Feedback.Verdict.ONE_OFF);
    }
    assertThat(table.alarmsFrom(ONSET)).as("%s", fault).containsOnlyKeys(ONSET + 10);
  }

  @Test
  void aTableThatOpensAgainAfterASeasonStillKnowsItsCategories() {
    assertThat(lasting(Fault.NO_ROWS, 130).alarmsFrom(ONSET + 130)).isEmpty();
  }

  @Test
  void feedbackOnOneColumnExcusesNoOther() {
    MadeUpTable table =
        lasting(Fault.SOME_NULL, 2)
            .marked(ONSET, "kind", Feedback.Verdict.ONE_OFF)
            .marked(ONSET + 1, "kind", Feedback.Verdict.NEW_NORMAL);
    assertThat(table.alarmsFrom(ONSET)).containsOnlyKeys(ONSET, ONSET + 1);
  }
}
