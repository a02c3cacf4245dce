package io.oddment.functions.kmeans;

import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoveltyTest {
  private static final String RING =
      "SELECT id, cos(id) + 0.02 * randn(%d) x, sin(id) + 0.02 * randn(%d) y FROM range(0, 1500, 1,"
          + " 1)";

  @BeforeAll
  static void createRows() {
    view("ring", RING.formatted(1, 2));
    view("later", RING.formatted(3, 4) + " UNION ALL SELECT -1, 0.7, 0");
  }

  private static String novelty(String input, String baseline, String more) {
    return "kmeans_anomaly(TABLE(%s), baseline => TABLE(%s), scoring => 'novelty'%s)"
        .formatted(input, baseline, more);
  }

  @ParameterizedTest
  @CsvSource({"low, 0, 9", "normal, 5, 25", "high, 26, 70"})
  void itFindsARowOffTheRingAndFlagsItsShareOfCleanOnes(String level, int least, int most) {
    List<String> flagged =
        rows(
            "SELECT id FROM %s WHERE is_anomaly",
            novelty("later", "ring", ", sensitivity => '" + level + "'"));
    assertThat(flagged).contains("-1").hasSizeBetween(least + 1, most + 1);
  }

  /** The fence allows 15 of the 1,500 clean rows, and 300 reference rows place it only roughly. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x, y; 2",
        "x, y; 3",
        "x, y; 50",
        "x, y; IF(id % 10 = 0, 1, 2)",
        "x, y; IF(id % 10 = 0, 50, 1)",
        "x, y; 2 + id % 5",
        "x; 2",
        "x; 50"
      })
  void copiesOfBaselineRowsRaiseNoFalseAlarms(String features, String copies) {
    List<String> flagged =
        rows(
            "SELECT id FROM %s WHERE is_anomaly",
            novelty(
                "SELECT * FROM later UNION ALL SELECT -2, 1.6, 0",
                "SELECT *, explode(sequence(1, " + copies + ")) FROM ring WHERE id < 300",
                ", features => '" + features + "'"));
    assertThat(flagged).contains("-2").hasSizeLessThan(45);
  }

  /** One fold of a large baseline is enough for the fence, and some of these rows fall in it. */
  @Test
  void aRepeatedRowOfALargeBaselineKeepsItsCentre() {
    assertThat(
            rows(
                "SELECT x FROM %s WHERE is_anomaly",
                novelty(
                    "SELECT id * 5d x FROM range(1, 22)",
                    "SELECT sin(id) x FROM range(11000) UNION ALL SELECT (1 + id % 20) * 5d FROM"
                        + " range(6000)",
                    "")))
        .containsExactly("105.0");
  }

  /** Each of the 100 cells comes about 20 times, and one stray row comes once. */
  @Test
  void smallCountsRepeatByChanceSoARowBetweenThemIsNew() {
    assertThat(
            rows(
                "SELECT x FROM %s WHERE is_anomaly",
                novelty(
                    "VALUES (4d, 4d), (4.5d, 4.5d) t(x, y)",
                    "SELECT pmod(hash(id), 10) x, pmod(hash(id, 1), 10) y FROM range(2000) UNION"
                        + " ALL SELECT 10, 0",
                    "")))
        .containsExactly("4.5");
  }

  @Test
  void aNewPairOfKnownCategoriesIsFlagged() {
    assertThat(
            rows(
                "SELECT country FROM %s WHERE is_anomaly",
                novelty(
                    "VALUES ('c7', 'k1'), ('c7', 'k2') t(city, country)",
                    "SELECT 'c' || id % 30 city, 'k' || id % 3 country FROM range(1500)",
                    "")))
        .containsExactly("k2");
  }

  @Test
  void aStoredModelAndAnyPartitioningGiveTheSameVerdicts() {
    assertSameRows(
        "SELECT * FROM kmeans_anomaly(TABLE(later), model => TABLE(SELECT * FROM"
            + " kmeans_fit(TABLE(ring), scoring => 'novelty', sensitivity => 'high')))",
        "SELECT * FROM "
            + novelty(
                "later", "SELECT /*+ REPARTITION(3, y) */ * FROM ring", ", sensitivity => 'high'"));
  }

  @Test
  void scoresDoNotDependOnHowTheThresholdIsSet() {
    assertSameRows(
        "SELECT id, anomaly_score FROM " + novelty("later", "ring", ", k => 30, top_n => 3"),
        "SELECT id, anomaly_score FROM " + novelty("later", "ring", ", k => 30"));
    assertRefused(
        "SELECT * FROM " + novelty("later", "ring", ", sensitivity => 'low', top_n => 3"),
        "sensitivity and top_n");
  }

  @Test
  void aConstantCountsWhenItVariesWhateverItsUnit() {
    assertThat(
            rows(
                "SELECT round(anomaly_score), anomaly_reason LIKE 'errors is %% (similar rows: 0),"
                    + " so%%' FROM %s",
                novelty(
                    "VALUES (0.5, 0d), (0.5, NULL), (0.5, 95d), (0.5, -0.95d), (0.5, 1e-9) t(x,"
                        + " errors)",
                    "SELECT id / 200 x, 0 errors FROM range(200)",
                    "")))
        .containsExactly("0.0|null", "0.0|null", "20.0|true", "20.0|true", "20.0|true");
  }

  @Test
  void aCommonRowThatIsHeldOutDoesNotRaiseTheFence() {
    assertThat(
            rows(
                "SELECT x FROM %s WHERE is_anomaly",
                novelty("VALUES 0, 10, 20, 11 t(x)", "SELECT id % 3 * 10 x FROM range(300)", "")))
        .containsExactly("11");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 50})
  void aNewCategoryIsFlaggedOnlyWhereNewOnesAreNotRoutine(int copies) {
    String query =
        "SELECT is_anomaly FROM "
            + novelty(
                "SELECT 0.5 x, 'new' c",
                "SELECT sin(id) x, IF(id %% %d = 0, 'v' || id, 'usual') c FROM range(1000), range("
                    + copies
                    + ") r(copy)",
                "");
    assertThat(rows(query, 20)).containsExactly("false");
    assertThat(rows(query, 500)).containsExactly("true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"coreset", "mllib"})
  void theSmallestGroupsAreFitted(String engine) {
    assertThat(
            rows(
                "SELECT anomaly_status, is_anomaly FROM %s",
                novelty(
                    "VALUES (0, 5), (1, 5), (1, 500), (2, 5) t(g, x)",
                    "VALUES (0, 5), (0, 5), (0, 5), (1, 4), (1, 5), (1, 6), (2, 5) t(g, x)",
                    ", group_by => 'g', features => 'x', engine => '" + engine + "'")))
        .containsExactly("ok|false", "ok|false", "ok|true", "too_few_rows|false");
  }
}
