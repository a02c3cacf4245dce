package io.oddment.cli;

import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every function gives over a Delta or an Iceberg table what it gives over the same rows in
 * Parquet. The profiles of the Spark lines that both have a build for run it, in a JVM of its own.
 */
@Tag("lakehouse")
@Timeout(value = 3, unit = TimeUnit.MINUTES)
class LakehouseTest {
  private static final String DELTA = "in_delta";
  private static final String ICEBERG = "ice.lake.positions";
  private static final String ICEBERG_VECTORS = "ice.lake.vectors";
  private static final List<String> TABLES = List.of(DELTA, ICEBERG, ICEBERG_VECTORS);
  private static final Map<String, List<String>> OVER_PARQUET = new HashMap<>();

  @TempDir static Path folder;

  @BeforeAll
  static void createTables() {
    spark().conf().set("spark.sql.catalog.ice", "org.apache.iceberg.spark.SparkCatalog");
    spark().conf().set("spark.sql.catalog.ice.type", "hadoop");
    spark().conf().set("spark.sql.catalog.ice.warehouse", folder.toString());
    Calls.createInputs();
    create(
        DELTA,
        "delta",
        "'delta.enableDeletionVectors' = 'true', 'delta.columnMapping.mode' = 'name'");
    create(ICEBERG, "iceberg", "'format-version' = '2', 'write.delete.mode' = 'merge-on-read'");
    create(
        ICEBERG_VECTORS,
        "iceberg",
        "'format-version' = '3', 'write.delete.mode' = 'merge-on-read'");
    sql("CREATE TABLE in_parquet USING parquet AS SELECT * FROM sample WHERE id %% 7 <> %d", 3);
  }

  /** The deleted rows hold a value that would change every result. */
  private static void create(String table, String format, String properties) {
    sql(
        "CREATE TABLE %s USING %s PARTITIONED BY (g) TBLPROPERTIES (%s) AS SELECT id, g, t,"
            + " IF(id %% 7 = 3, 1e6, v) AS level, w, bad FROM sample",
        table, format, properties);
    sql("DELETE FROM %s WHERE id %% 7 = 3", table);
    sql("ALTER TABLE %s RENAME COLUMN level TO v", table);
  }

  static Stream<Arguments> calls() {
    return Calls.ALL.stream()
        .filter(call -> call.contains("%1$s"))
        .flatMap(call -> Stream.of(DELTA, ICEBERG).map(table -> Arguments.of(call, table)));
  }

  static List<String> tables() {
    return TABLES;
  }

  @Test
  void theDeletedRowsAreStillInTheFiles() {
    assertThat(
            scalar(
                "SELECT count(*) > 0 FROM %s.delete_files WHERE file_format = 'PARQUET'", ICEBERG))
        .isEqualTo("true");
    assertThat(
            scalar(
                "SELECT count(*) > 0 FROM %s.delete_files WHERE file_format = 'PUFFIN'",
                ICEBERG_VECTORS))
        .isEqualTo("true");
    assertThat(
            sql("DESCRIBE HISTORY " + DELTA)
                .where("operation = 'DELETE' AND int(operationMetrics.numDeletionVectorsAdded) > 0")
                .count())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @MethodSource("calls")
  void aCallGivesWhatItGivesOverParquet(String call, String table) {
    assertThat(resultOf(call, table))
        .isEqualTo(OVER_PARQUET.computeIfAbsent(call, unused -> resultOf(call, "in_parquet")));
  }

  /** Without groups, k-means reads the scan's own column batches. */
  @ParameterizedTest
  @MethodSource("tables")
  void columnBatchesAreReadAsTheScanDeclaresThem(String table) {
    aCallGivesWhatItGivesOverParquet(
        "kmeans_anomaly(TABLE(%1$s), features => 'v, w', k => 2)", table);
    aCallGivesWhatItGivesOverParquet(
        "kmeans_anomaly(TABLE(SELECT id, v, w FROM %1$s WHERE t > 5), features => 'v, w', k => 2)",
        table);
  }

  @ParameterizedTest
  @MethodSource("tables")
  void anAnomalyTableIsFilledAndPrunedFromIt(String table) {
    assertThat(changesFrom(table)).isNotEmpty().isEqualTo(changesFrom("in_parquet"));
  }

  @ParameterizedTest
  @CsvSource({"default.w_delta, delta, day, day", "ice.watched.w_hidden, iceberg, days(ts), ts"})
  void aWatchFindsItsPartitionAndItsLoss(
      String table, String format, String partition, String time, @TempDir Path store) {
    sql(
        "CREATE TABLE %s USING %s PARTITIONED BY (%s) AS SELECT ts - INTERVAL 1 HOUR AS other, ts,"
            + " date(ts) AS day, id FROM (SELECT id, timestamp_seconds(1767225600 + id * 864) AS ts"
            + " FROM range(0, 2000, 1, 1))",
        table, format, partition);
    String watch =
        "SELECT order_by, periods_checked, watch_status FROM watch_tables('"
            + store
            + "', tables => '"
            + table.replaceAll("_.*", "_*")
            + "', until => DATE'2026-01-%d')";
    assertThat(rows(watch, 20)).containsExactly(time + "|19|ok");
    assertThat(rows(watch, 22)).containsExactly(time + "|2|incident");
    sql("DROP TABLE " + table);
    rows(watch, 23);
    assertThat(rows("SELECT metric FROM anomaly_incidents('%s')", store))
        .containsExactly("row_count", "present");
  }

  private static List<String> changesFrom(String table) {
    String flagged = "SELECT id, is_anomaly FROM outlier_sigma(TABLE(" + table + "), value => 'v')";
    sql("CREATE OR REPLACE TABLE filled USING anomaly AS " + flagged);
    sql("INSERT OVERWRITE filled " + flagged);
    sql("INSERT INTO filled SELECT id + 1, bad FROM " + table);
    sql(flagged + " WHERE id < 30")
        .write()
        .format("anomaly")
        .mode("overwrite")
        .option("replaceWhere", "id < 30")
        .save(
            spark()
                .sessionState()
                .catalog()
                .defaultTablePath(new TableIdentifier("filled"))
                .toString());
    sql("DELETE FROM filled WHERE id - 5 IN (SELECT id FROM %s WHERE t > 20)", table);
    List<String> stored = rows("SELECT * FROM filled ORDER BY ALL");
    sql("DROP TABLE filled");
    return stored;
  }

  /** Sums depend on the order of the rows in their last digits, so fractions are rounded. */
  private static List<String> resultOf(String call, String table) {
    Dataset<Row> result = sql("SELECT * FROM " + call.formatted(table));
    // A partition column may come last.
    Column[] byName =
        Stream.of(result.columns()).sorted().map(functions::col).toArray(Column[]::new);
    return result.select(byName).collectAsList().stream()
        .map(
            row ->
                Pattern.compile("\\d+\\.\\d+(E-?\\d+)?")
                    .matcher(row.mkString("|"))
                    .replaceAll(number -> "%.7f".formatted(Double.parseDouble(number.group()))))
        .sorted()
        .toList();
  }
}
