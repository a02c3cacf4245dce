package io.oddment.functions.kmeans;

import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KMeansTest {
  @BeforeAll
  static void createRows() {
    view(
        "mixed",
        "SELECT id, 'row' || id AS name, id % 3 AS g, 10 * (id % 3) + sin(id * id) AS x, IF(id % 5"
            + " = 0, 'a', 'b') AS c, id % 2 = 0 AS b FROM range(600)");
  }

  @Test
  void distanceIsEuclideanInStandardisedOneHotSpace() {
    assertSameRows(
        "SELECT id, cluster_distance FROM kmeans_anomaly(TABLE(mixed), features => 'x, c', k => 1)",
        """
        SELECT id, sqrt(pow(x - avg(x) OVER (), 2) / var_pop(x) OVER () + 2 * pow(int(c = 'a') - 0.2, 2) / 0.16) FROM mixed\
        """);
  }

  @Test
  void massIsTheDistanceToATenthOfTheRows() {
    // Of 100 rows, ten must be reached: the 2 at 0, the 3 at 1, and 5 of the 95 at 3.
    view(
        "lumps",
        "SELECT CASE WHEN id < 2 THEN 0d WHEN id < 5 THEN 1d ELSE 3d END x FROM range(100)");
    assertSameRows(
        "SELECT DISTINCT x, anomaly_score FROM kmeans_anomaly(TABLE(lumps)) WHERE x = 0",
        "SELECT 0d, sqrt((3 * 1 + 5 * 9) / 10 / var_pop(x)) FROM lumps");
  }

  @Test
  void identifiersAreLeftOutAndClustersAreDescribedInTheirOwnUnits() {
    assertSameRows(
        "SELECT feature, size, center FROM kmeans_clusters(TABLE(mixed), exclude => 'g', k => 1)",
        "SELECT stack(5, 'x', 600L, x, 'c=a', 600L, 0.2d, 'c=b', 600L, 0.8d, 'b=true', 600L, 0.5d,"
            + " 'b=false', 600L, 0.5d) FROM (SELECT avg(x) x FROM mixed)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"coreset", "mllib"})
  void eachGroupIsFittedAsIfAlone(String engine) {
    String call =
        "SELECT id, cluster_id, anomaly_score, is_anomaly FROM kmeans_anomaly(TABLE(%s), features"
            + " => 'x, c', k => 4, runs => 2, max_iterations => 3, top_n => 3, engine => '"
            + engine
            + "'%s)";
    assertSameRows(
        sql(call + " WHERE g = 1", "mixed", ", group_by => 'g'"),
        sql(call, "SELECT * FROM mixed WHERE g = 1", ""));
  }

  @Test
  void evaluateMatchesTheDetectorsDistances() {
    assertSameRows(
        "SELECT k, mean_distance, cost, entropy FROM kmeans_evaluate(TABLE(mixed), features => 'x',"
            + " k => array(5), label => 'c')",
        """
        SELECT 5, sum(d) / 600, sum(d2) / 600, sum(n * h) / 600 FROM (SELECT sum(cluster_distance) d, sum(pow(cluster_distance, 2)) d2, count(*) n, label_entropy(c) h
          FROM kmeans_anomaly(TABLE(mixed), features => 'x', k => 5) GROUP BY cluster_id)\
        """);
  }

  @Test
  void holesAndGroupsWithoutAModelShowInTheStatus() {
    assertThat(
            rows(
                """
                SELECT anomaly_status, is_anomaly FROM kmeans_anomaly(TABLE(VALUES (1, 0, NULL, NULL), (2, 0, NULL, 'b'), (3, 9, 1d, 'a'), (4, 0, double('inf'), 'a') t(n, g, x, c)),
                  features => 'x, c', group_by => 'g', baseline => TABLE(mixed)) ORDER BY n\
                """))
        .containsExactly("missing|false", "ok|false", "too_few_rows|false", "ok|true");
  }

  @Test
  void rareValuesShareASlotButAnUnseenOneIsFar() {
    String query =
        """
        SELECT c FROM kmeans_anomaly(TABLE(VALUES ('v999'), ('new') t(c)), threshold => 30, k => 1,
          baseline => TABLE(SELECT 'v' || IF(id %% 2 = 0, id %% 200, id) c FROM range(%d))) WHERE is_anomaly\
        """;
    assertThat(rows(query, 3000)).containsExactly("new");
    // Where new values turn up all the time, one more is nothing odd.
    assertThat(rows(query, 30_000)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "10, 0", "2, 10", "10, 10"})
  void theFenceFlagsLittleOfCleanGaussianData(int dimensions, int sharedSignal) {
    assertThat(shareFlagged("TABLE(" + gaussian(4000, dimensions, sharedSignal, 0) + ")"))
        .isLessThanOrEqualTo(0.005);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 10})
  void aBaselineOfThirtyRowsFlagsLittleOfNewCleanData(int dimensions) {
    String grouped = "TABLE(SELECT *, id %% 200 g FROM (%s))";
    assertThat(
            shareFlagged(
                grouped.formatted(gaussian(10_000, dimensions, 0, 0))
                    + ", group_by => 'g', baseline => "
                    + grouped.formatted(gaussian(30 * 200, dimensions, 0, 50))))
        .isLessThanOrEqualTo(0.005);
  }

  /** Each column is its own noise plus a multiple of one signal. */
  private static String gaussian(int rows, int dimensions, int sharedSignal, int seed) {
    return IntStream.range(0, dimensions)
        .mapToObj(d -> "randn(%d) + %d * signal x%d".formatted(100 * d + seed, sharedSignal, d))
        .collect(
            joining(
                ", ",
                "SELECT id, ",
                " FROM (SELECT id, randn(-100) signal FROM range(" + rows + "))"));
  }

  private static double shareFlagged(String arguments) {
    return Double.parseDouble(
        scalar("SELECT avg(int(is_anomaly)) FROM kmeans_anomaly(%s, exclude => 'id')", arguments));
  }

  @Test
  void oneRowCannotHideInAClusterOfItsOwnInASmallTable() {
    assertThat(
            rows(
                "SELECT x FROM kmeans_anomaly(TABLE(VALUES 1d, 2d, 2d, 3d, 100d t(x)), top_n => 1)"
                    + " WHERE is_anomaly"))
        .containsExactly("100.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          IF(id = 0, 9999, 20)            | v is 9999 (similar rows: 20)
          IF(id < 10, 'idle', 'running')  | v is 'idle' (in 5% of all rows)
          """)
  void aReasonDoesNotCompareARowWithItsOwnClump(String value, String reason) {
    assertThat(
            scalar(
                "SELECT DISTINCT anomaly_reason FROM kmeans_anomaly(TABLE(SELECT %s v FROM"
                    + " range(200))) WHERE is_anomaly",
                value))
        .startsWith(reason);
  }

  @Test
  void aCommonValueInTheWrongCompanyIsComparedWithSimilarRows() {
    assertThat(
            scalar(
                """
                SELECT anomaly_reason FROM kmeans_anomaly(TABLE(VALUES (0, 0, 0, 'udp') t(x, y, z, c)),
                  baseline => TABLE(SELECT id % 2 x, id % 2 y, id % 2 z, IF(id % 2 = 0, 'tcp', 'udp') c FROM range(200)))\
                """))
        .startsWith("c is 'udp' (in 0% of similar rows)");
  }

  @Test
  void twoThousandColumns() {
    String columns =
        IntStream.range(0, 2000).mapToObj(d -> "a[" + d + "] x" + d).collect(joining(", "));
    view(
        "wide",
        "SELECT "
            + columns
            + " FROM (SELECT transform(sequence(0, 1999), d -> hash(id, d) / 2e9 + IF(id = 5 AND d"
            + " >= 1500, 9, 0)) a FROM range(60))");
    assertThat(
            scalar(
                "SELECT anomaly_reason FROM kmeans_anomaly(TABLE(wide), k => 1, top_n => 1) WHERE"
                    + " is_anomaly"))
        .matches("x1[5-9]\\d\\d is .*");
  }

  @Test
  void tooManyGroupsAreRefused() {
    assertFails(
        () ->
            rows(
                "SELECT * FROM kmeans_fit(TABLE(SELECT id, sin(id) x FROM range(0, 10001, 1, 1)),"
                    + " group_by => 'id')"),
        "more than 10000 groups");
  }

  @Test
  void badModelsAreRefusedAtAnalysis() {
    String model = scalar("SELECT model FROM kmeans_fit(TABLE(mixed), features => 'x, c', k => 2)");
    String call =
        "SELECT * FROM kmeans_anomaly(TABLE(%s), model => TABLE(SELECT '%s' AS model FROM"
            + " range(%d)))";
    assertRefused(call.formatted("mixed", model.substring(0, 90), 1), "The model is damaged");
    assertRefused(
        call.formatted("mixed", model.replace("\"version\":1", "\"version\":99"), 1),
        "format version 99",
        "Upgrade");
    assertRefused(
        call.formatted("SELECT x FROM mixed", model, 1), "the model names 'c'", "no such column");
    assertRefused(
        "WITH m AS (SELECT '' model) SELECT * FROM kmeans_anomaly(TABLE(mixed), model => TABLE(m))",
        "cannot come from a WITH clause");
    assertRefused(call.formatted("mixed", model, 2), "more than one model");
    assertRefused(
        call.formatted("mixed", model, 1).replaceFirst("kmeans_anomaly", "outlier_sigma"),
        "another detector's");
  }
}
