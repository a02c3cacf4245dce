package io.oddment.core.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.calendar.Period;
import io.oddment.core.profile.Metric;
import io.oddment.core.profile.Profiles;
import io.oddment.core.profile.WatchedColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds of every finding, on tables with faults of every sort. */
class FindingsTest {
  private static final String NUMBER = "(-?\\d[\\d,]*(?:\\.\\d+)?(?:[eE][-+]?\\d+)?)(%?)";
  private static final Pattern USUALLY =
      Pattern.compile("usually " + NUMBER + "(?: to " + NUMBER + ")?");
  private static final List<List<Finding>> PERIODS =
      Arrays.stream(RestlessTable.values())
          .filter(kind -> kind != RestlessTable.NIGHTLY_BY_THE_HOUR)
          .flatMap(kind -> kind.make(Integer.getInteger("seed", 3)).judge().stream())
          .toList();

  private static Stream<Finding> judged() {
    return PERIODS.stream().flatMap(List::stream).filter(Finding::isJudged);
  }

  private static Stream<Finding> flagged() {
    return judged().filter(finding -> finding.reason() != null);
  }

  /** Shows the first of each metric. */
  private static void assertNone(Stream<Finding> findings) {
    Set<Metric> shown = EnumSet.noneOf(Metric.class);
    assertThat(findings.filter(finding -> shown.add(finding.measurement().metric()))).isEmpty();
  }

  private static boolean isUsual(Finding finding) {
    Matcher range = USUALLY.matcher(finding.reason());
    if (!range.find()) {
      return false;
    }
    double value = finding.measurement().value() * (range.group(2).isEmpty() ? 1 : 100);
    double low = Double.parseDouble(range.group(1).replace(",", ""));
    double high =
        range.group(3) == null ? low : Double.parseDouble(range.group(3).replace(",", ""));
    return low <= value && value <= high;
  }

  private static boolean isOutside(Finding finding) {
    double value = finding.measurement().value();
    return value < finding.band().lower() || value > finding.band().upper();
  }

  @Test
  void theUsualRangeNeverIncludesTheFlaggedValue() {
    assertThat(flagged().filter(finding -> USUALLY.matcher(finding.reason()).find()).count())
        .isGreaterThan(300);
    assertNone(flagged().filter(FindingsTest::isUsual));
  }

  @Test
  void scoresStayBelowAHundredAndPassOneOnlyWithAReason() {
    assertNone(judged().filter(finding -> finding.score() < 0 || finding.score() >= 100));
    assertNone(judged().filter(finding -> (finding.score() > 1) == (finding.reason() == null)));
  }

  @Test
  void flaggedValuesLieOutsideTheirLimits() {
    assertNone(
        flagged()
            .filter(
                finding ->
                    finding.measurement().metric().traits().scale().hasSize()
                        && !isOutside(finding)));
  }

  @Test
  void passingValuesLieInsideTheirLimits() {
    assertNone(judged().filter(finding -> finding.reason() == null && isOutside(finding)));
  }

  @Test
  void oneRowHasNoVerdictOnAPercentile() {
    Set<Metric> percentiles = Set.of(Metric.P05, Metric.MEDIAN, Metric.P95);
    List<List<Finding>> ofOneRow =
        PERIODS.stream().filter(findings -> findings.get(0).measurement().value() == 1).toList();
    assertThat(ofOneRow.size()).isGreaterThan(300);
    assertNone(
        ofOneRow.stream()
            .flatMap(List::stream)
            .filter(
                finding ->
                    finding.isJudged() && percentiles.contains(finding.measurement().metric())));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 25})
  void extremeNumbersGiveSoundFindings(int size) {
    double[] extremes = {
      Double.NaN,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY,
      1e308,
      -1e308,
      Double.MIN_VALUE,
      0,
      1
    };
    List<WatchedColumn> columns =
        Stream.of("constant", "varied", "huge", "both_signs").map(Profiles::number).toList();
    List<Finding> all = new ArrayList<>();
    for (double usual : extremes) {
      MadeUpTable.ofRows(
              Period.DAY,
              30 + 5 * extremes.length,
              columns,
              at -> size,
              (at, row, random) -> {
                boolean isOdd = at >= 30 && at % 5 == 0;
                double odd = extremes[Math.max(0, at - 30) / 5];
                return MadeUpTable.row(
                    isOdd ? odd : usual,
                    isOdd && row == 0 ? odd : 10 + random.nextGaussian(),
                    isOdd ? odd : usual * random.nextDouble(),
                    isOdd ? odd : usual * random.nextDouble(-1, 1));
              })
          .judge()
          .forEach(all::addAll);
    }
    List<Finding> flagged = all.stream().filter(finding -> finding.reason() != null).toList();
    assertThat(flagged).isNotEmpty();
    assertNone(flagged.stream().filter(finding -> !(finding.score() > 1 && finding.score() < 100)));
    assertNone(
        flagged.stream()
            .filter(
                finding ->
                    finding.reason().matches(".*(NaN(?! or)|Infinity|∞).*")
                        || finding.reason().length() > 200));
  }
}
