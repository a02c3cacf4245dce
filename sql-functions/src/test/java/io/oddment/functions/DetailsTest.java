package io.oddment.functions;

import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.oddment.spark.function.Provenance;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@code details => true} adds, in every detector. */
class DetailsTest {
  private static final String SIGMA = "outlier_sigma(TABLE(uneven), value => v, group_by => g, ";
  private static final String KMEANS = "kmeans_anomaly(TABLE(uneven), features => 'v, g', k => 4, ";
  private static final String ARIMA = "arima_anomaly(TABLE(uneven), value => v, order_by => id, ";
  private static final String RULES = "rule_anomaly(TABLE(uneven), value => v, order_by => id, ";
  private static final String TABLE = "table_anomaly(TABLE(loads), order_by => day, ";

  private static final String DISTANCE = "abs(v - expected_value)";
  private static final String OF_BAND = DISTANCE + " / (upper_bound - expected_value)";
  private static final String OF_THRESHOLD = "anomaly_score / anomaly_threshold";
  private static final String SIDES = "high low";
  private static final String ODDITIES = "number category";
  private static final String FAULTS = "volume freshness missing_values duplicates content";

  /**
   * A call without its last bracket, and the kinds that it may give.
   *
   * @param strength how it follows from the other columns of a finite value, or NULL
   */
  record Case(String call, String kinds, String strength) {}

  static Stream<Case> cases() {
    return Stream.of(
        new Case(SIGMA + "k => 2", SIDES, OF_BAND),
        new Case(ARIMA + "sensitivity => 'high'", "spike jump outage wave", "NULL"),
        new Case(
            ARIMA + "lookahead => 0, min_change => 1, min_change_percent => 5",
            "spike jump outage wave",
            "NULL"),
        new Case(SIGMA + "method => 'iqr', direction => 'below'", SIDES, "anomaly_score / 1.5"),
        new Case(
            SIGMA + "order_by => id, window => 20, k => 1, min_change => 1.5",
            SIDES,
            "least(anomaly_score, " + DISTANCE + " / 1.5)"),
        new Case(
            SIGMA + "method => 'mad', k => 1, min_change_percent => 20",
            SIDES,
            "least(anomaly_score, " + DISTANCE + " / (0.2 * expected_value))"),
        new Case(
            "outlier_sigma(TABLE(uneven), model => TABLE(SELECT * FROM sigma_fit(TABLE(SELECT *"
                + " FROM uneven WHERE g <> 'c'), value => v, group_by => g, k => 2))",
            SIDES,
            OF_BAND),
        new Case(KMEANS + "sensitivity => 'high'", ODDITIES, OF_THRESHOLD),
        new Case(KMEANS + "scoring => 'novelty', top_n => 5", ODDITIES, OF_THRESHOLD),
        new Case(
            KMEANS
                + "scoring => 'nearest', engine => 'mllib', max_iterations => 2, contamination =>"
                + " 1",
            ODDITIES,
            "1e12"),
        new Case(
            "kmeans_anomaly(TABLE(uneven), model => TABLE(SELECT * FROM kmeans_fit(TABLE(SELECT *"
                + " FROM uneven WHERE g <> 'c'), features => v, group_by => g, threshold => 1))",
            "number",
            "anomaly_score"),
        new Case(RULES + "min_value => 0, max_rate => 2", "range rate", "anomaly_score"),
        new Case(
            ARIMA + "method => 'classic', states => 4, min_change_percent => 30",
            "spike jump",
            "least("
                + OF_BAND
                + ", "
                + DISTANCE
                + " / abs(0.3 * expected_value), IF(anomaly_probability < 0.9, anomaly_probability"
                + " / 0.9, NULL))"),
        new Case(
            ARIMA + "method => 'classic', states => 1, min_change => 3",
            "spike jump",
            "least(" + OF_BAND + ", abs(v - previous_value) / 3)"),
        new Case(TABLE + "sensitivity => 'high'", FAULTS, "anomaly_score * 1.5"),
        new Case(
            TABLE + "sensitivity => 'low', min_change_percent => 70",
            FAULTS,
            "least(anomaly_score / 1.5, try_divide(abs(metric_value - expected_value), abs(0.7 *"
                + " expected_value)))"));
  }

  @BeforeAll
  static void createRows() {
    view(
        "uneven",
        """
        SELECT id, CASE WHEN id IN (13, 15) THEN 'c' WHEN id % 2 = 0 THEN 'a' ELSE 'b' END AS g,
          CASE id WHEN 11 THEN NULL WHEN 13 THEN double('Infinity') WHEN 14 THEN double('-Infinity') WHEN 90 THEN -20d
            WHEN 151 THEN 45d ELSE 10 + sin(id * id) * IF(id % 9 = 0, 3, 1) END AS v
        FROM range(0, 200, 1, 1)\
        """);
    // Days 25 to 40 each have one fault: half the rows, none, NULLs, repeated rows, other amounts.
    view(
        "loads",
        """
        SELECT DATE'2024-01-01' + int(d) AS day, IF(d = 34 AND n % 2 = 0, NULL, 50 + sin(m + d) + IF(d = 40, 500, 0)) AS amount
        FROM (SELECT *, IF(d = 37, n DIV 2, n) AS m FROM (SELECT id DIV 100 AS d, id % 100 AS n FROM range(0, 4200, 1, 1)))
        WHERE d <> 30 AND (d <> 25 OR n < 40)\
        """);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void strengthIsAboveOneForTheFlaggedRowsWhichHaveAKind(Case each) {
    Dataset<Row> plain = sql("SELECT * FROM %s)", each.call());
    Dataset<Row> detailed = sql("SELECT * FROM %s, details => true)", each.call());
    assertThat(detailed.columns())
        .startsWith(plain.columns())
        .endsWith("anomaly_strength", "anomaly_kind")
        .hasSize(plain.columns().length + 2);
    assertThat(
            Provenance.of(plain.schema().apply("is_anomaly").metadata()).orElseThrow().parameters())
        .doesNotContain("details");

    List<Row> found =
        detailed
            .selectExpr(
                "*",
                "double(IF(anomaly_score < 1e12, " + each.strength() + ", NULL)) AS worked_out")
            .collectAsList();
    assertThat(found)
        .anyMatch(
            row -> row.<Boolean>getAs("is_anomaly") && row.<Double>getAs("anomaly_score") < 1e12)
        .allSatisfy(row -> check(row, each));
  }

  private static void check(Row row, Case each) {
    boolean isFlagged = row.getAs("is_anomaly");
    Double strength = row.getAs("anomaly_strength");
    Double workedOut = row.getAs("worked_out");
    String kind = row.getAs("anomaly_kind");
    assertThat(strength != null).isEqualTo(row.getAs("anomaly_status").equals("ok"));
    assertThat(strength != null && strength > 1).isEqualTo(isFlagged);
    if (isFlagged) {
      assertThat(each.kinds().split(" ")).contains(kind);
    } else {
      assertThat(kind).isNull();
    }
    if (workedOut != null) {
      assertThat(strength).isCloseTo(workedOut, within(1e-6 * (1 + workedOut)));
    }
  }

  @Test
  void aValueOnItsLimitHasTheSideOfItsFlag() {
    assertThat(
            rows(
                """
                SELECT p_is_anomaly, p_anomaly_strength > 1, round(p_anomaly_strength, 6), p_anomaly_kind
                FROM rule_anomaly(TABLE(VALUES (1, 18.74d), (2, 18.76d), (4, 18.76d), (9, -1d), (15, -1d) AS t(t, v)), value => v, order_by => t,
                  max_rate => 0.02, flat_for => 2, max_gap => 5, details => true, prefix => 'p_') WHERE t <> 9 ORDER BY t\
                """))
        .containsExactly(
            "false|false|0.0|null",
            "false|false|1.0|null",
            "true|true|1.0|flat",
            "true|true|1.2|gap");
  }

  @Test
  void sigmaNamesTheSideWithAndWithoutAModel() {
    for (String call :
        List.of(
            "value => v", "model => TABLE(SELECT * FROM sigma_fit(TABLE(uneven), value => v))")) {
      assertThat(
              rows(
                  "SELECT id, anomaly_kind FROM outlier_sigma(TABLE(uneven), %s, details => true)"
                      + " WHERE is_anomaly ORDER BY id",
                  call))
          .containsExactly("13|high", "14|low", "90|low", "151|high");
    }
  }

  @Test
  void kmeansNamesWhatAddsMost() {
    assertThat(
            rows(
                """
                SELECT anomaly_kind FROM kmeans_anomaly(
                  TABLE(VALUES (1, 90d, 'a', TIMESTAMP'2024-01-01 09:00'), (2, 0d, 'z', TIMESTAMP'2024-01-01 09:00'),
                    (3, 0d, 'rare', TIMESTAMP'2024-01-01 09:00'), (4, 0d, 'a', TIMESTAMP'2024-01-01 21:00') AS t(id, v, g, ts)),
                  baseline => TABLE(SELECT sin(id) AS v, IF(id < 2, 'rare', 'a') AS g, TIMESTAMP'2024-01-01 08:30' + make_dt_interval(0, 0, int(id % 60)) AS ts FROM range(300)),
                  features => 'v, g, ts', k => 1, threshold => 2, details => true) ORDER BY id\
                """))
        .containsExactly("number", "new_category", "category", "time");
  }

  @Test
  void classicTellsASpikeFromAJump() {
    assertThat(
            rows(
                """
                SELECT id, anomaly_kind FROM arima_anomaly(
                  TABLE(SELECT id, sin(id * id) + IF(id IN (50, 100, 101, 199), 40, 0) + IF(id >= 150, 20, 0) AS v FROM range(200)),
                  value => v, order_by => id, method => 'classic', states => 1, min_change => 10, details => true)
                WHERE id IN (50, 100, 150, 199) ORDER BY id\
                """))
        .containsExactly("50|spike", "100|spike", "150|jump", "199|spike");
  }

  @Test
  void aTableNamesEachFaultAndItsDetailsServeAsHistory() {
    Dataset<Row> whole = sql("SELECT * FROM " + TABLE + "details => true)").localCheckpoint();
    whole.createOrReplaceTempView("checked");
    assertThat(
            rows(
                "SELECT DISTINCT dayofyear(period_start) - 1, anomaly_kind FROM checked WHERE"
                    + " is_anomaly"))
        .contains("25|volume", "30|freshness", "34|missing_values", "37|duplicates", "40|content");

    String next =
        "SELECT * FROM table_anomaly(TABLE(SELECT *%s FROM loads WHERE day = '2024-02-10'),"
            + " order_by => day, details => true, history => TABLE(SELECT * FROM checked WHERE"
            + " period_start < '2024-02-10')%s)";
    assertSameRows(sql(next, "", ""), whole.where("period_start = '2024-02-10'"));
    assertThat(
            rows(
                "SELECT anomaly_strength, anomaly_kind FROM ("
                    + next
                    + ") WHERE column_name = 'extra' AND is_anomaly",
                ", 1 AS extra",
                ", min_change_percent => 500"))
        .containsExactly("2.0|schema");
  }

  @Test
  void anInputWithTheNameOfADetailNeedsAPrefixOnlyWithDetails() {
    String call =
        "SELECT * FROM outlier_sigma(TABLE(SELECT 1 AS anomaly_kind), value => anomaly_kind,"
            + " details => ";
    assertThat(sql(call + "false)").columns()).endsWith("upper_bound");
    assertRefused(call + "true)", "already has a column named 'anomaly_kind'");
  }
}
