package io.oddment.core.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.oddment.core.Sensitivity;
import io.oddment.core.profile.ColumnProfile;
import io.oddment.core.profile.TableProfile;
import io.oddment.core.profile.WatchedColumn;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ComparisonTest {
  private static final List<WatchedColumn> COLUMNS =
      List.of(
          new WatchedColumn("amount", "DOUBLE", WatchedColumn.Kind.NUMBER),
          new WatchedColumn("wealth", "DOUBLE", WatchedColumn.Kind.NUMBER),
          new WatchedColumn("customer", "BIGINT", WatchedColumn.Kind.WHOLE),
          new WatchedColumn("coin", "INT", WatchedColumn.Kind.WHOLE),
          new WatchedColumn("country", "STRING", WatchedColumn.Kind.TEXT),
          new WatchedColumn("note", "STRING", WatchedColumn.Kind.TEXT));

  private final Random random = new Random(2);

  /** The wealth has no finite mean, and the coin's median may be either of its values. */
  private Object[] row() {
    return new Object[] {
      random.nextInt(20) == 0 ? null : 50 + 10 * random.nextGaussian(),
      1 / random.nextDouble(),
      (double) random.nextInt(5000),
      (double) random.nextInt(2),
      "Land " + (int) (4 * random.nextExponential()),
      "x".repeat((int) Math.exp(2 + random.nextGaussian())) + random.nextInt()
    };
  }

  private Side sample(int rows, Consumer<Object[]> change) {
    TableProfile profile = new TableProfile(COLUMNS);
    for (int i = 0; i < rows; i++) {
      Object[] row = row();
      change.accept(row);
      for (int column = 0; column < row.length; column++) {
        if (row[column] instanceof String text) {
          profile.add(column, text.getBytes(UTF_8), text.length());
        } else if (row[column] instanceof Double number) {
          profile.add(column, number);
        }
      }
      profile.endRow(0);
    }
    return new Side(COLUMNS, profile);
  }

  private List<String> flagged(int rows, Consumer<Object[]> change, Sensitivity sensitivity) {
    return Comparison.of(sample(rows, change), sample(rows, row -> {}), sensitivity, 0).stream()
        .filter(difference -> difference.reason() != null)
        .map(difference -> difference.name().column() + " " + difference.name().metric())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"5, 300", "100, 300", "3000, 30", "200000, 1"})
  void twoSamplesOfOneTableDoNotDiffer(int rows, int trials) {
    assertThat(
            IntStream.range(0, trials)
                .boxed()
                .flatMap(trial -> flagged(rows, row -> {}, Sensitivity.HIGH).stream()))
        .isEmpty();
  }

  static Stream<Arguments> changes() {
    Random random = new Random(1);
    return Stream.of(
        change("amount distance", row -> row[0] = row[0] == null ? null : (Double) row[0] + 4),
        change("amount mean", row -> row[0] = row[0] == null ? null : (Double) row[0] * 1.2),
        change(
            "amount min",
            row -> row[0] = random.nextInt(100) == 0 ? Double.valueOf(-9999) : row[0]),
        change("amount null_rate", row -> row[0] = random.nextInt(8) == 0 ? null : row[0]),
        change("wealth null_rate", row -> row[1] = random.nextInt(100) == 0 ? null : row[1]),
        change("customer distinct_count", row -> row[2] = (Double) row[2] % 2000),
        change(
            "country category_share", row -> row[4] = "Land 3".equals(row[4]) ? "Land 2" : row[4]),
        change("note mean_length", row -> row[5] = ((String) row[5]).replace("xx", "x")));
  }

  private static Arguments change(String flag, Consumer<Object[]> change) {
    return Arguments.of(flag, change);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("changes")
  void aChangeIsFlaggedInItsColumnAlone(String flag, Consumer<Object[]> change) {
    assertThat(flagged(5000, change, Sensitivity.NORMAL))
        .contains(flag)
        .allMatch(each -> each.startsWith(flag.split(" ")[0]));
  }

  @Test
  void aChangeThatIsSureButSmallDoesNotMatter() {
    assertThat(
            flagged(
                100_000,
                row -> row[0] = row[0] == null ? null : (Double) row[0] + 0.5,
                Sensitivity.NORMAL))
        .isEmpty();
  }

  @Test
  void theDistanceOfNumbersIsKolmogorovAndSmirnovsStatistic() {
    double[] one = random.doubles(60, -1, 3).toArray();
    double[] other = random.doubles(90, 0, 5).toArray();
    assertThat(profileOf(one).distanceTo(profileOf(other)).size())
        .isCloseTo(
            new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(one, other), within(1e-12));
  }

  private static ColumnProfile profileOf(double[] values) {
    TableProfile profile = new TableProfile(COLUMNS);
    Arrays.stream(values).forEach(value -> profile.add(0, value));
    return profile.column(0);
  }
}
