package io.oddment.core.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.calendar.Period;
import io.oddment.core.profile.Observed;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A run with a history replays only its end, and must give the verdicts of a run over everything.
 */
class BoundedPastTest {
  /** Raise it for a longer search. */
  private static final int SEEDS = Integer.getInteger("seeds", 2);

  private static final int RESUMPTIONS = 8;

  static Stream<Arguments> tables() {
    return Arrays.stream(RestlessTable.values())
        .flatMap(
            kind ->
                IntStream.range(0, kind == RestlessTable.NIGHTLY_BY_THE_HOUR ? SEEDS / 2 : SEEDS)
                    .mapToObj(seed -> Arguments.of(kind, seed)));
  }

  @ParameterizedTest(name = "{0}, seed {1}")
  @MethodSource("tables")
  void replayingTheHorizonGivesTheFindingsOfJudgingEverything(RestlessTable kind, int seed) {
    MadeUpTable table = kind.make(seed);
    int length = table.periods().size();
    int first = Memory.of(table.period(), true).horizon() + 1;
    List<List<Finding>> whole = table.judgeFrom(table.period() == Period.HOUR ? first : 0);
    int skipped = length - whole.size();
    int stride = (length - first) / (table.period() == Period.HOUR ? 2 : RESUMPTIONS);
    int alarms = 0;
    for (int start = first; start + stride <= length; start += stride) {
      Monitor monitor = resumedAt(table, start);
      for (int at = start; at < start + stride; at++) {
        List<Finding> findings = monitor.judge(table.numberOf(at), table.periods().get(at));
        List<Finding> expected = whole.get(at - skipped);
        if (!findings.equals(expected)) {
          assertThat(without(findings, expected))
              .as("Period %d, resumed at %d", at, start)
              .isEqualTo(without(expected, findings));
          assertThat(findings).isEqualTo(expected);
        }
        alarms += MadeUpTable.reasons(findings).size();
      }
    }
    assertThat(alarms).as("Alarms that were compared").isPositive();
  }

  private static List<Finding> without(List<Finding> findings, List<Finding> others) {
    return findings.stream().filter(finding -> !others.contains(finding)).toList();
  }

  private static Monitor resumedAt(MadeUpTable table, int start) {
    long from =
        table.marks().stream()
            .filter(mark -> mark.verdict() == Feedback.Verdict.FAULT)
            .mapToLong(Feedback.Mark::period)
            .reduce(table.numberOf(start), Math::min);
    Monitor monitor = table.newMonitor();
    for (int at = 0; at < start; at++) {
      long number = table.numberOf(at);
      Observed observed = table.periods().get(at);
      if (number >= from - Memory.of(table.period(), false).horizon()) {
        monitor.replay(number, observed);
      } else if (number >= from - Memory.of(table.period(), true).horizon()) {
        monitor.replay(number, new Observed(observed.table(), new HashMap<>()));
      }
    }
    return monitor;
  }
}
