package io.oddment.functions.sigma;

import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.during;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.view;
import static io.oddment.spark.TestSpark.withSetting;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.spark.TestSpark;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutlierSigmaTest {
  @BeforeAll
  static void createRows() {
    view(
        "levels",
        "SELECT id, 's' || id % 3 AS g, TIMESTAMP'2024-01-01' + make_dt_interval(0, int(id)) AS ts,"
            + " round(exp(2 * sin(id * id)), 1) AS v FROM range(601)");
  }

  @Test
  void quantilesAreSparksPercentiles() {
    assertSameRows(
        "SELECT DISTINCT g, expected_value, lower_bound, upper_bound FROM"
            + " outlier_sigma(TABLE(levels), value => 'v', group_by => 'g', method => 'iqr')",
        "SELECT g, q[1], q[0] - 1.5 * (q[2] - q[0]), q[2] + 1.5 * (q[2] - q[0]) FROM (SELECT g,"
            + " percentile(v, array(0.25, 0.5, 0.75)) q FROM levels GROUP BY g)");
    assertSameRows(
        "SELECT DISTINCT g, upper_bound FROM outlier_sigma(TABLE(levels), value => 'v', group_by =>"
            + " 'g', method => 'mad')",
        "SELECT g, m + 3 * 1.4826 * median(abs(v - m)) FROM (SELECT *, median(v) OVER (PARTITION BY"
            + " g) m FROM levels) GROUP BY g, m");
  }

  @Test
  void quantilesOfAGroupThatIsStoredOutsideTheHeap() {
    assertThat(
            scalar(
                "SELECT DISTINCT expected_value, round(upper_bound - expected_value, 6) FROM"
                    + " outlier_sigma(TABLE(SELECT id FROM range(20001)), value => 'id', method =>"
                    + " 'mad', k => 1)"))
        .isEqualTo("10000.0|7413.0");
  }

  @ParameterizedTest
  @CsvSource({
    "20, ROWS BETWEEN 20 PRECEDING AND 1 PRECEDING",
    "INTERVAL 2 DAYS, RANGE BETWEEN INTERVAL 48 HOURS PRECEDING AND INTERVAL 1 HOUR PRECEDING"
  })
  void windowsMatchWindowFunctions(String window, String frame) {
    assertSameRows(
        "SELECT id, upper_bound FROM outlier_sigma(TABLE(levels), value => 'v', group_by => 'g',"
            + " order_by => 'ts', window => "
            + window
            + ")",
        "SELECT id, IF(count(v) OVER w >= 5, avg(v) OVER w + 3 * stddev(v) OVER w, NULL) FROM"
            + " levels WINDOW w AS (PARTITION BY g ORDER BY ts "
            + frame
            + ")");
  }

  @Test
  void aWindowOverABaselineHoldsOnlyItsRows() {
    assertThat(
            rows(
                """
                SELECT t, expected_value FROM outlier_sigma(TABLE(VALUES (3, 100), (4, 100) AS i(t, v)), value => 'v', order_by => 't', window => 2,
                  baseline => TABLE(VALUES (1L, 2.0), (2L, 4.0), (3L, 8.0) AS b(t, v))) ORDER BY t\
                """))
        .containsExactly("3|3.0", "4|6.0");
  }

  @Test
  void directionAndMinChangeNarrowTheFlags() {
    String query =
        "SELECT v FROM outlier_sigma(TABLE(VALUES (18.70d), (18.72d), (18.76d), (18.77d) AS t(v)),"
            + " value => 'v', baseline => TABLE(SELECT 18.74d v FROM range(9)), %s) WHERE"
            + " is_anomaly ORDER BY v";
    assertThat(rows(query, "direction => 'below'")).containsExactly("18.7", "18.72");
    assertThat(rows(query, "min_change => 0.02")).containsExactly("18.7", "18.77");
  }

  @Test
  void elevenRowsAreEnoughAndALongConstantIsNormal() {
    assertThat(
            rows(
                """
                SELECT DISTINCT n, anomaly_status, is_anomaly FROM outlier_sigma(
                  TABLE(SELECT n, 0.1d v FROM range(100000), VALUES (10), (11), (100000) t(n) WHERE id < n), value => 'v', group_by => 'n') ORDER BY n\
                """))
        .containsExactly("10|too_few_rows|false", "11|ok|false", "100000|ok|false");
  }

  @Test
  void smallStatisticsCostTwoScansAndNoShuffleOfTheRows() {
    TestSpark.Activity activity =
        during(
            () ->
                rows(
                    "SELECT * FROM outlier_sigma(TABLE(SELECT id % 9 g, sin(id) v FROM"
                        + " range(50000)), value => 'v', group_by => 'g') WHERE is_anomaly"));
    assertThat(activity.recordsShuffled()).isLessThan(100);
    assertThat(activity.recordsRead()).isEqualTo(100_000);
  }

  @Test
  void statisticsTooLargeToBroadcastAreJoinedByShuffle() {
    withSetting(
        "spark.sql.autoBroadcastJoinThreshold",
        "-1",
        () ->
            assertSameRows(
                "SELECT id, expected_value FROM outlier_sigma(TABLE(levels), value => 'v', group_by"
                    + " => 'g')",
                "SELECT id, avg(v) OVER (PARTITION BY g) FROM levels"));
  }

  @Test
  void aStoredModelScoresAsItsBaselineDoes() {
    String arguments =
        "value => 'v', group_by => 'g', order_by => 'ts', season => 'day_of_week', method => 'iqr',"
            + " direction => 'above'";
    view(
        "later",
        "SELECT id, IF(id = 5, 'new', g) g, IF(id = 6, NULL, ts) ts, IF(id = 7,"
            + " double('-Infinity'), 2 * v) v FROM levels");
    withSetting(
        "spark.sql.session.timeZone",
        "Asia/Kolkata",
        () ->
            assertSameRows(
                "SELECT * FROM outlier_sigma(TABLE(later), model => TABLE(SELECT * FROM"
                    + " sigma_fit(TABLE(levels), "
                    + arguments
                    + ")))",
                "SELECT * FROM outlier_sigma(TABLE(later), baseline => TABLE(levels), "
                    + arguments
                    + ")"));
  }
}
