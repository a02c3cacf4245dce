package io.oddment.functions.monitor;

import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static io.oddment.spark.TestSpark.withSetting;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a job that runs night after night relies on. */
class NightlyJobTest {
  private static final String CALL = "SELECT * FROM table_anomaly(TABLE(%s), order_by => 'ts'%s)";
  private static final String BY_SHOP =
      ", group_by => 'shop', metrics => array('sum(quantity * price) AS revenue', 'count(DISTINCT"
          + " quantity) AS sizes')";

  /** Prices are in cents on 29 January, and shop 1 has no rows on the 30th. */
  @BeforeAll
  static void createSales() {
    view(
        "sales",
        """
        SELECT TIMESTAMP'2026-01-05 00:00:00' + make_dt_interval(int(id DIV 120), int(id DIV 2 % 24)) ts, string(id % 2) shop, 1 + pmod(hash(id), 3) quantity,
          (20 + pmod(hash(id, 1), 6000) / 128D) * IF(id DIV 120 = 24, 100, 1) price
        FROM range(3240) WHERE id DIV 120 <> 25 OR id % 2 = 0\
        """);
  }

  private static List<Row> run(String input, String arguments) {
    return sql(CALL, input, arguments).collectAsList();
  }

  private static void assertSame(List<Row> actual, List<Row> expected) {
    assertThat(actual.stream().filter(row -> !expected.contains(row)))
        .containsExactlyElementsOf(expected.stream().filter(row -> !actual.contains(row)).toList());
    assertThat(actual).isNotEmpty().hasSameSizeAs(expected);
  }

  @Test
  void aJobThatRunsDayByDayGivesTheOutputOfOneRunApartFromLateRows() {
    List<Row> stored = new ArrayList<>(run("SELECT * FROM sales WHERE ts < '2026-01-29'", BY_SHOP));
    for (LocalDate day : LocalDate.of(2026, 1, 29).datesUntil(LocalDate.of(2026, 2, 1)).toList()) {
      spark()
          .createDataFrame(List.copyOf(stored), stored.get(0).schema())
          .createOrReplaceTempView("checks");
      stored.addAll(
          run(
              "SELECT * FROM sales WHERE date(ts) = '%s' OR (ts = '2026-01-10' AND shop = '0')"
                  .formatted(day),
              BY_SHOP
                  + ", history => TABLE(checks), since => DATE'%s', until => DATE'%s'"
                      .formatted(day, day.plusDays(1))));
    }
    assertThat(stored)
        .filteredOn(row -> "late_rows".equals(row.getAs("metric")))
        .extracting(row -> row.getAs("shop") + " " + row.getAs("metric_value"))
        .containsExactlyInAnyOrder("0 2.0", "0 2.0", "0 2.0", "1 0.0", "1 0.0", "1 0.0");
    stored.removeIf(row -> "late_rows".equals(row.getAs("metric")));
    assertSame(stored, run("sales", BY_SHOP));
    assertThat(stored)
        .filteredOn(row -> row.<Boolean>getAs("is_anomaly"))
        .extracting(row -> row.getAs("shop") + " " + row.getAs("metric"))
        .contains("0 revenue", "1 revenue", "1 row_count");
  }

  @Test
  void ownMetricsAreThoseOfPlainSql() {
    assertSameRows(
        "SELECT concat_ws(' ', date(period_start), shop, metric), metric_value FROM (%s) WHERE metric IN ('revenue', 'sizes')"
            .formatted(CALL.formatted("sales", BY_SHOP)),
        """
        SELECT concat_ws(' ', day, shop, metric), value
        FROM (SELECT date(ts) day, shop, map('revenue', sum(quantity * price), 'sizes', double(count(DISTINCT quantity))) m FROM sales GROUP BY 1, 2)
        LATERAL VIEW explode(m) AS metric, value\
        """);
  }

  @Test
  void straysAreReportedAndChangeNoOtherRow() {
    List<Row> plain = run("sales", ", group_by => 'shop'");
    List<Row> found =
        run(
            "SELECT * FROM sales UNION ALL VALUES (TIMESTAMP'1970-01-01 12:00:00', '0', 1, 1D),"
                + " (TIMESTAMP'2099-12-31 12:00:00', '1', 1, 1D)",
            ", group_by => 'shop'");
    Map<Boolean, List<Row>> byYear =
        found.stream()
            .collect(
                Collectors.partitioningBy(
                    row -> row.getAs("period_start").toString().startsWith("2026")));
    assertSame(byYear.get(true), plain);
    assertThat(byYear.get(false))
        .extracting(row -> row.getAs("shop") + " " + row.getAs("anomaly_reason"))
        .containsExactlyInAnyOrder(
            "0 The day has 1 row, far from all the table's other times.",
            "1 The day has 1 row, far from all the table's other times.");
  }

  @Test
  void feedbackHoldsForItsOwnSegment() {
    assertThat(
            rows(
                "SELECT DISTINCT day(period_start), shop FROM (%s) WHERE is_anomaly",
                CALL.formatted(
                    "sales",
                    ", group_by => 'shop', feedback => TABLE(SELECT * FROM VALUES"
                        + " (DATE'2026-01-29', 'PRICE', 'one_off', '1'), (DATE'2026-01-30', NULL,"
                        + " 'one_off', '0') t(period_start, column_name, verdict, shop))")))
        .containsExactlyInAnyOrder("29|0", "30|1");
  }

  /** The two rows of each day differ in one column alone, and those of the last day in none. */
  @Test
  void rowsAreToldApartByContentOfEveryTypeUnlessItIsExcluded() {
    List<List<String>> pairs =
        List.of(
            List.of("array(1, NULL)", "array(NULL, 1)"),
            List.of("array(array(1), array(2, 3))", "array(array(1, 2), array(3))"),
            List.of("array('ab', 'c')", "array('a', 'bc')"),
            List.of("map('a', 1, 'b', 2)", "map('a', 2, 'b', 1)"),
            List.of("12345678901234567890.000000001BD", "12345678901234567890.000000002BD"),
            List.of("9007199254740992L", "9007199254740993L"),
            List.of("INTERVAL 1 DAY", "INTERVAL 2 DAYS"),
            List.of("INTERVAL 1 MONTH", "INTERVAL 2 MONTHS"),
            List.of(
                "TIMESTAMP'9000-01-01 00:00:00.000001'", "TIMESTAMP'9000-01-01 00:00:00.000002'"),
            List.of("named_struct('a', int(NULL), 'b', 1)", "named_struct('a', 1, 'b', int(NULL))"),
            List.of(
                "array(named_struct('a', int(NULL)))",
                "array(IF(true, NULL, named_struct('a', 1)))"),
            List.of("''", "string(NULL)"));
    String columns =
        IntStream.range(0, pairs.size())
            .mapToObj(
                i ->
                    "IF(id = %d, %s, %s) c%d"
                        .formatted(2 * i, pairs.get(i).get(0), pairs.get(i).get(1), i))
            .collect(joining(", "));
    String input =
        "SELECT date_add(DATE'2026-01-01', int(id DIV 2)) ts, id, 1 one, %s FROM range(%d)"
            .formatted(columns, 2 * pairs.size() + 2);
    for (String watched : List.of("", ", columns => 'one'")) {
      assertThat(
              rows(
                  "SELECT day(period_start) - 1 FROM (%s) WHERE metric = 'duplicate_rate' AND"
                      + " column_name IS NULL AND metric_value > 0",
                  CALL.formatted(input, ", exclude => 'id'" + watched)))
          .as("Days with a repeated row%s", watched)
          .containsExactly(String.valueOf(pairs.size()));
    }
  }

  @Test
  void rowsAreToldApartByTheirInstantWhenTheClockGoesBack() {
    String input =
        "SELECT TIMESTAMP'2025-10-26 00:30:00Z' + make_dt_interval(0, int(id)) ts, 1 v FROM"
            + " range(2)";
    withSetting(
        "spark.sql.session.timeZone",
        "Europe/Berlin",
        () ->
            assertThat(
                    rows(
                        "SELECT string(period_start), metric, metric_value FROM (%s) WHERE"
                            + " column_name IS NULL",
                        CALL.formatted(input, "")))
                .contains(
                    "2025-10-26 00:00:00|row_count|2.0", "2025-10-26 00:00:00|duplicate_rate|0.0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          since => TIMESTAMP'2026-01-10 06:00:00' | since must be the start of a period
          since => DATE'2026-01-10', until => DATE'2026-01-10' | until must come after since
          metrics => array('sum(price)') | has no name
          metrics => array('price AS p') | not an aggregate
          metrics => array('sum(prize) AS p') | prize
          metrics => array('max(shop) AS p') | STRING
          metrics => array('sum(price) AS row_count') | Give it another name
          metrics => array('sum(price) AS p', 'max(price) AS p') | Give it another name
          feedback => TABLE(SELECT DATE'2026-01-10' period_start, 'price' column_name, 'fine' verdict) | 'new_normal', 'one_off' or 'fault'
          feedback => TABLE(SELECT DATE'2026-01-10' period_start, 'price' column_name) | verdict
          feedback => TABLE(SELECT date(NULL) period_start, 'price' column_name, 'fault' verdict) | period_start is NULL
          feedback => TABLE(SELECT DATE'2026-01-10' period_start, 'price' column_name, 'fault' verdict, 'meen' metric) | 'meen'
          """)
  void wrongArgumentsAreRefusedClearly(String argument, String words) {
    assertRefused(CALL.formatted("sales", ", " + argument), words);
  }
}
