package io.oddment.datasource;

import static io.oddment.datasource.Batches.append;
import static io.oddment.datasource.Batches.batch;
import static io.oddment.datasource.Batches.ids;
import static io.oddment.datasource.Batches.idsBelow;
import static io.oddment.datasource.Batches.parquetFiles;
import static io.oddment.datasource.Batches.read;
import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.during;
import static io.oddment.spark.TestSpark.isSpark4;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.withSetting;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.DelegatingCatalogExtension;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnomalyTableTest {
  @TempDir Path folder;

  @Test
  void everySaveMode() {
    String path = folder.resolve("a table").toString();
    batch(0, 10).write().format("anomaly").save(path);
    assertFails(() -> batch(0, 5).write().format("anomaly").save(path), "already an anomaly table");
    batch(0, 5).write().format("anomaly").mode("ignore").save(path);
    append(batch(10, 10).select("is_anomaly", "id"), path);
    assertThat(ids(path)).isEqualTo(idsBelow(20));
    read(path).where("id < 3").write().format("anomaly").mode("overwrite").save(path);
    assertThat(ids(path)).isEqualTo(idsBelow(3));
    assertThat(
            rows(
                "SELECT run_id, operation, row_count, anomaly_count FROM anomaly_runs('%s')", path))
        .containsExactly("1|append|10|1", "2|append|10|1", "3|overwrite|3|1");
    assertFails(
        () -> spark().read().format("anomaly").option("run", 4).load(path).count(),
        "Run 4",
        "from 1 to 3");
  }

  @Test
  void managedTablesAndSaveAsTable() {
    batch(0, 10).write().format("anomaly").saveAsTable("managed");
    batch(10, 10).write().format("anomaly").mode("append").saveAsTable("managed");
    assertThat(scalar("SELECT count(*), max(_run_id) FROM managed")).isEqualTo("20|2");
    batch(0, 4).write().format("anomaly").mode("overwrite").saveAsTable("managed");
    assertThat(
            scalar("SELECT count(*), max(_run_id) FROM managed")) // Spark 3.5 drops a managed table
        // before it overwrites it.
        .isEqualTo(isSpark4() ? "4|3" : "4|1");
    sql("DROP TABLE managed");
    sql("CREATE TABLE managed (id BIGINT, is_anomaly BOOLEAN) USING anomaly");
    assertThat(rows("SELECT * FROM managed")).isEmpty();
  }

  @Test
  void optionsGivenAtCreationHoldForEveryWriterAndSurviveADrop() {
    sql(
        "CREATE TABLE strict (id BIGINT, bad BOOLEAN) USING anomaly OPTIONS (flag_column 'bad',"
            + " keep 'anomalies', max_anomaly_rate '0.1') LOCATION '%s'",
        folder);
    sql("DROP TABLE strict");
    append(batch(0, 20).toDF("id", "bad"), folder);
    assertFails(
        () -> append(batch(0, 5).toDF("id", "bad"), folder),
        "1 of 5 judged rows",
        "a rate of 0.2",
        "max_anomaly_rate 0.1");
    assertFails(
        () ->
            batch(0, 20)
                .toDF("id", "bad")
                .write()
                .format("anomaly")
                .mode("append")
                .option("keep", "all")
                .save(folder.toString()),
        "the table has 'anomalies'");
    sql("CREATE TABLE attached USING anomaly LOCATION '%s'", folder);
    assertThat(rows("SELECT * FROM attached ORDER BY id")).containsExactly("0|true", "10|true");
    assertFails(
        () ->
            sql("CREATE TABLE twice USING anomaly LOCATION '%s' AS SELECT * FROM attached", folder),
        "already an anomaly table");
  }

  @Test
  void aRefusedFirstRunLeavesNoTable() {
    String create =
        "CREATE TABLE unjudged USING anomaly OPTIONS (%s '0.5') LOCATION '%s' AS SELECT false"
            + " is_anomaly, '%s' anomaly_status";
    assertFails(
        () -> sql(create, "max_anomly_rate", folder, "ok"), "Did you mean 'max_anomaly_rate'");
    assertFails(
        () -> sql(create, "max_anomaly_rate", folder, "missing"), "0 of its 1 rows were judged");
    assertFails(() -> read(folder), "There is no anomaly table");
    sql(create, "max_anomaly_rate", folder, "ok");
    assertThat(scalar("SELECT run_id FROM anomaly_runs('unjudged')")).isEqualTo("1");
  }

  @Test
  void aMismatchedSchemaIsRefusedByName() {
    append(batch(0, 1), folder);
    assertFails(
        () -> append(sql("SELECT 'x' id, true is_anomaly, 1 extra"), folder),
        "Only the table has: id BIGINT",
        "id STRING, extra INT");
  }

  @Test
  void everyTypeComesBackAndTheFilesArePlainParquet() {
    Dataset<Row> rows =
        sql(
            """
            SELECT id, IF(id = 2, NULL, id = 1) is_anomaly, 1Y a, 2S b, 3 c, 4F d, 5.25 e, CAST(6 AS DECIMAL(30, 5)) f, 'ü' `g h.i`, X'00ff' j, DATE'1500-01-02' k,
              TIMESTAMP'2024-01-02 03:04:05.678901' l, TIMESTAMP_NTZ'2024-01-02 03:04:05' m, INTERVAL 3 HOURS n, INTERVAL 2 MONTHS o,
              array(1, NULL) p, map('k', array(1)) q, named_struct('x', 1, 'y', named_struct('z', 'deep')) r FROM range(3)\
            """);
    rows.createOrReplaceTempView("typed");
    withSetting(
        "spark.sql.parquet.datetimeRebaseModeInWrite",
        "CORRECTED",
        () ->
            sql(
                "CREATE TABLE all_types USING anomaly LOCATION '%s' AS SELECT * FROM typed",
                folder));
    if (isSpark4()) {
      rows.where("false").write().format("anomaly").mode("append").save(folder.toString());
    }
    assertSameRows(read(folder), rows);
    assertSameRows(
        spark()
            .read()
            .option("recursiveFileLookup", true)
            .parquet(folder.resolve("data").toString()),
        rows);
    assertSameRows(
        read(folder).where("is_anomaly IS NULL").select("id", "r.y.z"), sql("SELECT 2L, 'deep'"));
  }

  @Test
  void filtersOnTheFlagAndTheRunSkipFiles() {
    append(batch(0, 100), folder);
    append(batch(100, 100), folder);
    Dataset<Row> query = read(folder).where("is_anomaly AND _run_id > 1 AND id > 5").select("id");
    assertThat(during(query::collectAsList).recordsRead()).isEqualTo(10);
    SparkPlan scan = query.queryExecution().executedPlan().collectLeaves().head();
    assertThat(
            Stream.of("rows", "anomalies", "files skipped")
                .map(name -> scan.metrics().apply(name).value()))
        .containsExactly(10L, 10L, 6L);
    assertThat(scan.supportsColumnar()).isTrue();
    withSetting(
        "spark.sql.cbo.enabled",
        "true",
        () ->
            assertThat(
                    query
                        .select("id")
                        .queryExecution()
                        .optimizedPlan()
                        .collectLeaves()
                        .head()
                        .stats()
                        .rowCount()
                        .get()
                        .longValue())
                .isEqualTo(10));
    withSetting(
        "spark.sql.maxMetadataStringLength",
        "500",
        () ->
            assertThat(
                    query
                        .queryExecution()
                        .executedPlan()
                        .collectLeaves()
                        .head()
                        .verboseStringWithOperatorId())
                .contains("GreaterThan(id,5)"));
  }

  @Test
  void expiryKeepsCurrentRowsAndRemovesWhatNoRunNeeds() throws IOException {
    append(batch(0, 20), folder);
    batch(0, 20).write().format("anomaly").mode("overwrite").save(folder.toString());
    append(batch(20, 20), folder);
    String expire = "SELECT expired_runs, removed_files FROM anomaly_expire('" + folder + "'%s)";
    assertThat(scalar(expire, "")).isEqualTo("0|0");
    assertThat(scalar(expire, ", older_than => INTERVAL 0 DAYS, dry_run => true")).isEqualTo("2|4");
    assertThat(parquetFiles(folder)).hasSize(12);
    assertThat(scalar(expire, ", older_than => INTERVAL 0 DAYS, keep_last => 2")).isEqualTo("1|4");
    assertThat(parquetFiles(folder)).hasSize(8);
    assertThat(ids(folder)).isEqualTo(idsBelow(40));
    assertFails(
        () -> spark().read().format("anomaly").option("run", 1).load(folder.toString()).count(),
        "has expired");
    withSetting(
        "spark.sql.runSQLOnFiles",
        "false",
        () -> assertRefused(expire.formatted(""), "runSQLOnFiles"));
  }

  @Test
  void theContinuousTriggerIsRefused() throws Exception {
    StreamingQuery query =
        spark()
            .readStream()
            .format("rate")
            .option("numPartitions", 1)
            .load()
            .selectExpr("value", "value > 5 AS is_anomaly")
            .writeStream()
            .format("anomaly")
            .option("checkpointLocation", folder.resolve("checkpoint").toString())
            .trigger(Trigger.Continuous(100))
            .start(folder.resolve("table").toString());
    try {
      assertThatThrownBy(() -> query.awaitTermination(120_000))
          .hasMessageContaining("Use another trigger");
    } finally {
      query.stop();
    }
    assertThat(folder.resolve("table")).doesNotExist();
  }

  @Test
  void worksBesideAnotherSessionCatalog() {
    SparkSession session = spark().newSession();
    session
        .conf()
        .set(
            "spark.sql.catalog.spark_catalog",
            System.getProperty("session.catalog", OtherCatalog.class.getName()));
    session.conf().set("spark.sql.catalog.spark_catalog.type", "hadoop");
    session
        .conf()
        .set("spark.sql.catalog.spark_catalog.warehouse", folder.resolve("other").toString());
    session.sql(
        "CREATE TABLE beside USING anomaly LOCATION '"
            + folder.resolve("t")
            + "' AS SELECT 1 id, true is_anomaly");
    session.sql("INSERT OVERWRITE beside VALUES (2, false)");
    session.sql("INSERT INTO beside VALUES (3, true)");
    assertThat(session.sql("SELECT id, _run_id FROM beside ORDER BY id").collectAsList())
        .map(row -> row.mkString("|"))
        .containsExactly("2|2", "3|3");
  }

  /**
   * Stands in the place of Iceberg's or Delta's on the lines of Spark that they have no build for.
   */
  public static final class OtherCatalog extends DelegatingCatalogExtension {}

  @Test
  void opensATableOfFormatVersion1() {
    String path = Path.of("src/test/resources/table-v1").toAbsolutePath().toString();
    assertThat(read(path).select("id", "is_anomaly", "_run_id").orderBy("id").collectAsList())
        .map(row -> row.mkString("|"))
        .containsExactly("3|false|2", "4|true|2", "5|false|3");
    assertThat(rows("SELECT operation, detector, row_count FROM anomaly_runs('%s')", path))
        .containsExactly("append|null|2", "overwrite|rule_anomaly|2", "append|null|1");
  }
}
