package io.oddment.functions.forecast;

import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastSeriesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          int(id) * 5                                                   | 2                 | 100 105
          tinyint(id + 107)                                             | 2                 | 127
          id / 10                                                       | 2                 | 2.0 2.1
          float(id / 10)                                                | 2                 | 2.0 2.1
          CAST(id / 4 AS DECIMAL(6, 2))                                 | 2                 | 5.00 5.25
          date_add(DATE'1969-12-01', int(id))                           | INTERVAL 2 DAYS   | 1969-12-21 1969-12-22
          last_day(add_months(DATE'2022-09-01', int(id)))               | INTERVAL 2 MONTHS | 2024-05-31 2024-06-30
          add_months(DATE'2000-01-01', 12 * int(id))                    | '1 year'          | 2020-01-01
          timestamp_seconds(id * 900)                                   | '20 minutes'      | 1970-01-01 05:00:00
          TIMESTAMP_NTZ'2024-01-01' + make_dt_interval(0, int(id))      | 1                 | 2024-01-01 20:00:00
          """)
  void theTimeKeepsItsNameAndItsType(String time, String horizon, String expected) {
    view("series", "SELECT " + time + " AS `the time`, 3 * id AS v FROM range(20)");
    Dataset<Row> forecast =
        sql(
            "SELECT * FROM forecast_series(TABLE(series), value => v, order_by => 'the time',"
                + " horizon => "
                + horizon
                + ")");
    assertThat(forecast.columns())
        .containsExactly(
            "the time", "expected_value", "lower_bound", "upper_bound", "forecast_status");
    assertThat(forecast.schema().fields()[0].dataType())
        .isEqualTo(spark().table("series").schema().fields()[0].dataType());
    assertThat(
            forecast
                .selectExpr(
                    "array_join(collect_list(string(`the time`)), ' ')",
                    "round(min(expected_value), 1)")
                .first()
                .mkString("|"))
        .isEqualTo(expected + "|60.0");
  }

  @Test
  void oddRowsArePassedOverAndAShortSeriesGetsAStatus() {
    view(
        "series",
        """
        SELECT 'messy' AS g, IF(id = 9, NULL, id DIV 2) AS t, CASE id WHEN 20 THEN NULL WHEN 30 THEN double('NaN') WHEN 40 THEN double('Infinity') ELSE 4 END AS v FROM range(60)
        UNION ALL SELECT 'messy', 30, NULL
        UNION ALL SELECT 'short', id, id FROM range(3) UNION ALL SELECT 'single', 1, 1 UNION ALL SELECT NULL, id, NULL FROM range(9)
        """);
    assertThat(
            rows(
                "SELECT * FROM forecast_series(TABLE(series), value => v, order_by => t, group_by"
                    + " => g, horizon => 1) ORDER BY g"))
        .containsExactly(
            "null|null|null|null|null|too_few_rows",
            "messy|30|4.0|4.0|4.0|ok",
            "short|3|null|null|null|too_few_rows",
            "single|null|null|null|null|too_few_rows");
  }

  @Test
  void aGivenSeasonIsUsedOrRuledOut() {
    view(
        "series",
        "SELECT date_add(DATE'2024-01-01', int(id)) AS t, IF(id % 3 = 0, 30, 10) AS v FROM"
            + " range(9)");
    String call =
        "SELECT round(expected_value) FROM forecast_series(TABLE(series), value => v, order_by =>"
            + " t, horizon => 3, season_length => %s)";
    assertThat(rows(call, "3")).containsExactly("30.0", "10.0", "10.0");
    assertThat(rows(call, "INTERVAL 3 DAYS")).containsExactly("30.0", "10.0", "10.0");
    assertThat(rows(call, "0")).doesNotContain("30.0");
    assertThat(rows(call, "7")).containsOnly("null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          confidence => 0.9                   | horizon is required
          horizon => 10001                    | from 1 to 10000
          horizon => INTERVAL -1 MONTH        | positive INTERVAL
          horizon => INTERVAL 1 DAY           | a timestamp or a date to use this horizon
          horizon => 1, holidays => 'US'      | to use this holidays
          horizon => 1, confidence => 95      | above 0 and below 1
          horizon => 1, group_by => id        | two columns named 'id'
          """)
  void aWrongCallIsRefused(String arguments, String words) {
    assertRefused(
        "SELECT * FROM forecast_series(TABLE(SELECT * FROM range(9)), value => id, order_by => id, "
            + arguments
            + ")",
        words);
  }

  @Test
  void anIntervalOfTooManyStepsSaysSo() {
    assertFails(
        () ->
            rows(
                "SELECT * FROM forecast_series(TABLE(SELECT timestamp_seconds(id) AS t, id FROM"
                    + " range(9)), value => id, order_by => t, horizon => INTERVAL 1 DAY)"),
        "forecast_series: horizon covers more than 10000 steps");
  }
}
