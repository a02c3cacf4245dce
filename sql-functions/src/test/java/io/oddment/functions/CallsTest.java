package io.oddment.functions;

import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.during;
import static io.oddment.spark.TestSpark.isSpark4;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static io.oddment.spark.TestSpark.withSetting;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every detector, wherever it is called. */
class CallsTest {
  static Stream<String> detectors() {
    return Stream.of(
        "outlier_sigma(TABLE(%s), value => 'v', group_by => 'g')",
        "outlier_sigma(TABLE(%s), value => 'v', group_by => 'g', order_by => 't', window => 30,"
            + " method => 'mad', k => 8)",
        "arima_anomaly(TABLE(%s), value => 'v', order_by => 't', group_by => 'g')",
        "arima_anomaly(TABLE(%s), value => 'v', order_by => 't', group_by => 'g', method =>"
            + " 'classic', states => 3)",
        "kmeans_anomaly(TABLE(%s), features => 'v', group_by => 'g', top_n => 1)",
        "rule_anomaly(TABLE(%s), value => 'v', order_by => 't', group_by => 'g', min_value => 0)");
  }

  @BeforeAll
  static void createRows() {
    // Holes, an infinity, a NULL group, repeated times and repeated readings.
    view(
        "odd",
        """
        SELECT id, nullif(id % 3, 2) AS g, IF(id = 7, NULL, id DIV 3 - IF(id % 50 = 0, 1, 0)) AS t,
          CASE id WHEN 11 THEN NULL WHEN 12 THEN double('NaN') WHEN 13 THEN double('Infinity') WHEN 200 THEN -90d
            WHEN 147 THEN 10d WHEN 150 THEN 10d ELSE 10 + sin(id * id) END AS v
        FROM range(300)\
        """);
  }

  @ParameterizedTest
  @MethodSource("detectors")
  void everyRowComesOutOnceWhateverTheOrderAndUnit(String call) {
    String columns = "SELECT id, is_anomaly, anomaly_status, round(anomaly_score, 3) FROM ";
    assertSameRows(sql("SELECT id, g, t, v FROM " + call, "odd"), sql("SELECT * FROM odd"));
    Dataset<Row> plain = sql(columns + call, "odd");
    long seed = call.length();
    assertSameRows(
        sql(
            columns + call,
            "SELECT id, g, t, v * 1024 AS v FROM odd DISTRIBUTE BY hash(id, "
                + seed
                + ") SORT BY hash("
                + seed
                + ", id)"),
        plain);
  }

  @ParameterizedTest
  @MethodSource("detectors")
  void analysisStartsNoJobAndAFilterOutsideChangesNothing(String call) {
    assertThat(
            during(
                    () -> {
                      view(
                          "lazy",
                          "WITH c AS (SELECT * FROM odd) SELECT * FROM " + call.formatted("c"));
                      rows("EXPLAIN SELECT * FROM lazy");
                    })
                .jobs())
        .isZero();
    withSetting(
        "spark.sql.ansi.enabled",
        Boolean.toString(!isSpark4()),
        () ->
            assertThat(
                    rows(
                        "SELECT a.id, a.is_anomaly, b.anomaly_reason LIKE 'v %' FROM lazy a JOIN"
                            + " lazy b USING (id) WHERE a.id IN (13, 200) ORDER BY 1"))
                .containsExactly("13|true|true", "200|true|true"));
  }

  @ParameterizedTest
  @MethodSource("detectors")
  void noRowsInGivesNoRowsOut(String call) {
    assertThat(rows("SELECT * FROM " + call, "SELECT * FROM odd WHERE id < 0")).isEmpty();
  }

  @Test
  void worksInSubqueriesWithMarkersInANewSession() {
    SparkSession other = spark().newSession();
    String query =
        """
        SELECT id FROM range(50) WHERE id IN (SELECT id FROM outlier_sigma(
          TABLE(SELECT id, named_struct('a b', IF(id = 9, 99, id % 2)) AS s FROM range(50)), VALUE => s.`a b`, K => :k) WHERE is_anomaly)\
        """;
    assertThat(other.sql(query, Map.<String, Object>of("k", 4)).collectAsList())
        .containsExactly(RowFactory.create(9L));
  }

  @Test
  void permanentViewsWorkFromSpark42() {
    String create =
        "CREATE OR REPLACE VIEW lasting AS SELECT * FROM outlier_sigma(TABLE(SELECT IF(id = 9, 99,"
            + " id % 2) AS v FROM range(50)), value => 'v')";
    if (spark().version().matches("3\\..*|4\\.[01]\\..*")) {
      assertFails(() -> sql(create), "temporary");
    } else {
      sql(create);
      assertThat(spark().newSession().sql("SELECT v FROM lasting WHERE is_anomaly").collectAsList())
          .containsExactly(RowFactory.create(99L));
    }
  }

  @Test
  void caseFollowsTheSession() {
    withSetting(
        "spark.sql.caseSensitive",
        "true",
        () ->
            assertRefused(
                "SELECT * FROM outlier_sigma(TABLE(odd), value => 'V')", "Did you mean 'v'"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          outlier_sigma(TABLE(odd))                                              | value is required
          outlier_sigma('odd', value => 'v')                                     | input must be TABLE(name or query), but it is 'odd'
          outlier_sigma(TABLE(odd), 'v')                                         | argument 2, 'v', has no name
          outlier_sigma(TABLE(odd), value => 'v', k => -1)                       | k must be a number above 0, but it is -1
          outlier_sigma(TABLE(odd), value => 'v', k => rand(1))                  | but it is rand(1)
          outlier_sigma(TABLE(odd), value => 'v', VALUE => 't')                  | value is given twice
          outlier_sigma(TABLE(SELECT 1 `Temp. (deg C)`), value => 'temp')        | Did you mean 'Temp. (deg C)'?
          outlier_sigma(TABLE(odd), value => 'x')                                | no such column. The columns are: id, g
          outlier_sigma(TABLE(odd), value => 'v, t')                             | value must name one column
          outlier_sigma(TABLE(odd), value => 'v', method => 'median')            | one of 'stddev', 'mad', 'iqr'
          outlier_sigma(TABLE(odd), value => 'v', window => 5)                   | window needs a time column
          outlier_sigma(TABLE(odd), value => 'v', order_by => t, season => month) | order_by must be a timestamp or a date
          outlier_sigma(TABLE(odd), value => 'v', baseline => TABLE(SELECT 1 w)) | the baseline has no such column
          arima_anomaly(TABLE(odd), value => v, order_by => t, states => 3)      | states => 3 cannot be used with method => 'robust'
          arima_anomaly(TABLE(odd), value => v, order_by => t, window => 10001)  | from 3 to 10000
          arima_anomaly(TABLE(odd), value => v, order_by => t, window => 4, pdq => array(2, 1, 2)) | Set window to 6 or more
          kmeans_anomaly(TABLE(odd), k => 2001)                                  | from 1 to 2000
          kmeans_anomaly(TABLE(SELECT current_date() AS d))                      | 0 numeric, boolean or text columns
          rule_anomaly(TABLE(odd), value => v, order_by => t)                    | no rule is set
          """)
  void wrongCallsSayWhatWouldWork(String call, String message) {
    assertRefused("SELECT * FROM " + call, message);
  }

  @Test
  void describeShowsArgumentsColumnsAndAnExample() {
    assertThat(String.join("\n", rows("DESCRIBE FUNCTION EXTENDED outlier_sigma")))
        .contains(
            "* method (default 'stddev')",
            "* value (required)",
            "* expected_value (DOUBLE) - ",
            "* anomaly_kind (STRING) - only with details => true: ",
            "> SELECT * FROM outlier_sigma(");
  }
}
