package io.oddment.functions.monitor;

import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static io.oddment.spark.TestSpark.withSetting;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class TableAnomalyTest {
  private static final String CALL =
      "SELECT to_json(struct(*)) FROM table_anomaly(TABLE(%s), order_by => 'ts', group_by =>"
          + " 'shop'%s)";

  /** Day 25 has no rows, day 28 is in cents, and from day 31 there is a third shop. */
  @BeforeAll
  static void createOrders() {
    view(
        "orders",
        """
        SELECT TIMESTAMP'2026-01-05 00:00:00' + make_dt_interval(int(id DIV 200), int(id % 24)) ts, string(id % IF(id < 6200, 2, 3)) shop,
          (20 + pmod(hash(id), 60)) * IF(id DIV 200 = 28, 100D, 1D) amount, 'kind ' || pmod(hash(id, 1), 3) kind
        FROM range(7000) WHERE id DIV 200 <> 25\
        """);
  }

  @Test
  void aHistoryGivesTheVerdictsOfARunOverEverythingWhateverThePartitions() {
    view(
        "past",
        "SELECT * FROM table_anomaly(TABLE(SELECT * FROM orders WHERE ts < '2026-01-30'), order_by"
            + " => 'ts', group_by => 'shop')");
    String whole =
        CALL.formatted("SELECT /*+ REPARTITION(5) */ * FROM orders", "")
            + " WHERE period_start >= '2026-01-30'";
    assertSameRows(
        CALL.formatted("SELECT * FROM orders WHERE ts >= '2026-01-30'", ", history => TABLE(past)"),
        whole);
    assertThat(
            rows(
                "SELECT DISTINCT day(period_start), column_name FROM table_anomaly(TABLE(orders),"
                    + " order_by => 'ts', columns => 'amount') WHERE is_anomaly"))
        .containsExactlyInAnyOrder("30|null", "2|amount");
    assertFails(
        () ->
            rows(
                CALL,
                "SELECT * FROM orders WHERE false",
                ", history => TABLE(past), period => 'week'"),
        "not the start of a week");
    assertFails(
        () ->
            rows(
                CALL,
                "SELECT * FROM orders WHERE false",
                ", history => TABLE(SELECT * FROM past WHERE metric = 'mean')"),
        "Store all of the output");
  }

  /** The table is wide enough for two bands of columns, and longer than a verdict looks back. */
  @Test
  void aLongHistoryOfAWideTableGivesTheVerdictsOfARunOverEverything() {
    String columns =
        IntStream.range(0, 32)
            .mapToObj(
                i ->
                    "pmod(hash(id, %1$d), 9 + %1$d) + IF(id DIV 3 = 519, %1$d * 50d, 0) AS c%1$d"
                        .formatted(i))
            .collect(joining(", "));
    view(
        "wide",
        "SELECT date_add(DATE'2024-01-01', int(id DIV 3)) AS day, "
            + columns
            + " FROM range(1560)");
    sql("CACHE TABLE whole AS SELECT * FROM table_anomaly(TABLE(wide), order_by => 'day')");
    String asText =
        "SELECT to_json(struct(*)) FROM %s WHERE period_start = '2025-06-03' AND metric <>"
            + " 'late_rows'";
    assertSameRows(
        asText.formatted(
            "table_anomaly(TABLE(SELECT * FROM wide WHERE day = '2025-06-03'), order_by => 'day',"
                + " since => DATE'2025-06-03', history => TABLE(SELECT upper(column_name) AS"
                + " column_name, period_start, metric, metric_detail, metric_value, anomaly_status"
                + " FROM whole))"),
        asText.formatted("whole"));
    assertThat(
            rows(
                "SELECT count_if(metric = 'row_count'), count(DISTINCT IF(is_anomaly, column_name,"
                    + " NULL)) FROM whole WHERE period_start = '2025-06-03'"))
        .containsExactly("1|31");
    sql("UNCACHE TABLE whole");
  }

  /** The sample is output of the first version, to which a metric of some later one is added. */
  @Test
  void storedOutputIsStillAHistory() {
    spark()
        .read()
        .json("src/test/resources/monitor-history-v1.json.gz")
        .withColumn("period_start", functions.expr("timestamp(period_start)"))
        .createOrReplaceTempView("stored");
    assertThat(
            rows(
                """
                SELECT anomaly_reason FROM table_anomaly(TABLE(SELECT DATE'2026-01-21' ts, 'x' v FROM range(100)), order_by => 'ts', history => TABLE(
                  SELECT period_start, column_name, metric, metric_detail, metric_value, anomaly_status FROM stored
                  UNION ALL SELECT timestamp'2026-01-20', 'v', 'entropy', NULL, 1, 'ok')) WHERE is_anomaly AND metric = 'present'\
                """))
        .containsExactly(
            "v has the type STRING; it was BIGINT.",
            "note has gone; it was a column of type STRING.");
  }

  @Test
  void everyTypeIsMeasuredAndRowsWithoutATimeAreCounted() {
    view(
        "typed",
        """
        SELECT IF(id = 4, NULL, DATE'2026-01-05') ts, id = 0 flag, named_struct('a', id, 'b', named_struct('c', 'ü' || id)) s, sequence(0, id) list,
          map(id, id) pairs, X'0102' bytes, TIMESTAMP_NTZ'2026-01-05 06:00:00' due, IF(id = 0, NULL, INTERVAL 1 DAY) span, CAST(id / 4 AS DECIMAL(30, 2)) price, NULL nothing
        FROM range(5)\
        """);
    assertThat(
            rows(
                "SELECT column_name, metric, metric_value, anomaly_status FROM"
                    + " table_anomaly(TABLE(typed), order_by => 'ts')"))
        .contains(
            "null|row_count|1.0|missing",
            "null|row_count|4.0|too_few_rows",
            "flag|true_rate|0.25|too_few_rows",
            "s.a|max|3.0|too_few_rows",
            "s.b.c|mean_length|2.0|too_few_rows",
            "list|mean_length|2.5|too_few_rows",
            "pairs|mean_length|1.0|too_few_rows",
            "bytes|mean_length|2.0|too_few_rows",
            "due|median_lag_hours|6.0|too_few_rows",
            "span|null_rate|0.25|too_few_rows",
            "price|mean|0.375|too_few_rows",
            "nothing|null_rate|1.0|too_few_rows");
  }

  @Test
  void periodsFollowTheLocalCalendar() {
    String counts =
        "SELECT string(period_start), metric_value FROM table_anomaly(TABLE(SELECT"
            + " TIMESTAMP'2026-03-29 01:00:00' + make_dt_interval(0, int(id) * %d) ts FROM"
            + " range(3)), order_by => 'ts', period => '%s') WHERE metric = 'row_count'";
    withSetting(
        "spark.sql.session.timeZone",
        "Europe/Berlin",
        () -> {
          assertThat(rows(counts, 1, "hour"))
              .containsExactly(
                  "2026-03-29 01:00:00|1.0", "2026-03-29 03:00:00|1.0", "2026-03-29 04:00:00|1.0");
          assertThat(rows(counts, 40, "week"))
              .containsExactly("2026-03-23 00:00:00|1.0", "2026-03-30 00:00:00|2.0");
          assertThat(rows(counts, 40, "month"))
              .containsExactly("2026-03-01 00:00:00|2.0", "2026-04-01 00:00:00|1.0");
        });
    assertThat(
            scalar(
                "SELECT date(max(period_start)) = current_date() - 1 FROM"
                    + " table_anomaly(TABLE(SELECT current_date() - 3 ts), order_by => 'ts', until"
                    + " => current_date())"))
        .isEqualTo("true");
  }

  @Test
  void limitsAreRefusedWithARemedy() {
    assertFails(
        () -> rows(CALL, "SELECT current_date() ts, id shop FROM range(30000)", ""),
        "more than 10000 values");
    assertFails(
        () -> rows(CALL, "SELECT DATE'0025-01-01' ts, 1 shop", ", until => DATE'2025-01-01'"),
        "Filter out wrong times");
    assertRefused(CALL.formatted("SELECT 1 ts, 1 shop", ""), "a timestamp or a date");
  }
}
