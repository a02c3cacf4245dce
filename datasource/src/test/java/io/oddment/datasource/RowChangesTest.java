package io.oddment.datasource;

import static io.oddment.datasource.Batches.append;
import static io.oddment.datasource.Batches.batch;
import static io.oddment.datasource.Batches.ids;
import static io.oddment.datasource.Batches.parquetFiles;
import static io.oddment.datasource.Batches.read;
import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.dropEverything;
import static io.oddment.spark.TestSpark.during;
import static io.oddment.spark.TestSpark.isSpark4;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.spark.TestSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowChangesTest {
  private static final AtomicInteger CALLS = new AtomicInteger();

  @TempDir Path folder;

  @AfterEach
  void dropTables() {
    dropEverything();
  }

  private void replace(String condition, Dataset<Row> rows) {
    rows.write()
        .format("anomaly")
        .mode("overwrite")
        .option("replaceWhere", condition)
        .save(folder.toString());
  }

  private static String mixed(int run) {
    return """
    SELECT id, IF(id % 7 = 0, NULL, id % 5 = 0) is_anomaly, date_add(DATE'2026-01-01', int(id DIV 10)) day,
      timestamp_seconds(id * 3600) ts, IF(id % 9 = 0 OR id > 39, NULL, decimal(id) / 4)  price, CAST(id / 8 AS DECIMAL(6, 2)) cost,
      CASE id WHEN 3 THEN double('NaN') WHEN 20 THEN -0.0D ELSE id - 20 END x, IF(id < 30, 'é' || id, '😀') name
    FROM range(FIRST, FIRST + 10, 1, 1)\
    """
        .replace("FIRST", "" + run * 10);
  }

  @Test
  void filtersAndDeletesAgreeWithPlainSqlBeforeAndAfterFilesAreMerged() {
    IntStream.range(0, 5).forEach(run -> append(sql(mixed(run)), folder));
    sql("CREATE TABLE t USING anomaly LOCATION '%s'", folder);
    Dataset<Row> expected =
        IntStream.range(0, 5)
            .mapToObj(run -> sql(mixed(run)).withColumn("_run_id", functions.lit(run + 1L)))
            .reduce(Dataset::union)
            .orElseThrow();
    expected = spark().createDataFrame(expected.collectAsList(), expected.schema());
    List<String> conditions =
        List.of(
            "x > 28",
            "x = 0",
            "day = '2026-01-02' AND NOT is_anomaly",
            "cost IN (0.13, 4.5) OR name < 'é1'",
            "date(ts) = '1970-01-02' AND _run_id <> 4 AND id % 2 = 0",
            "price IS NULL AND name > '\\uFFFD' AND id > 46",
            "NOT (price BETWEEN 1 AND 9)",
            "id IN (SELECT id * 3 FROM range(3))",
            "is_anomaly IS NULL",
            "_run_id = 2");
    for (int i = 0; i < conditions.size(); i++) {
      String condition = conditions.get(i);
      assertSameRows(sql("SELECT *, _run_id FROM t WHERE " + condition), expected.where(condition));
      sql("DELETE FROM t WHERE " + condition);
      expected = expected.where("(" + condition + ") IS NOT TRUE");
      if (i == 4) {
        assertThat(scalar("SELECT remaining_files FROM anomaly_compact('t')")).isEqualTo("3");
      }
    }
    assertThat(
            scalar(
                "SELECT removed_files > 15 FROM anomaly_expire('t', older_than => INTERVAL 0"
                    + " DAYS)"))
        .isEqualTo("true");
    assertSameRows(sql("SELECT *, _run_id FROM t"), expected);
  }

  @Test
  void replacingADayReadsNoFileAndLeavesTheOthersAlone() throws IOException {
    IntStream.range(0, 3).forEach(day -> append(batch(10 * day, 10), folder));
    List<Path> before = parquetFiles(folder);
    assertThat(during(() -> replace("id >= 10 AND id < 20", batch(10, 4))).jobs()).isEqualTo(1);
    assertThat(ids(folder)).hasSize(24);
    assertThat(parquetFiles(folder)).containsAll(before).hasSize(before.size() + 3);
    assertThat(
            read(folder)
                .where("id = 27")
                .queryExecution()
                .executedPlan()
                .collectLeaves()
                .head()
                .verboseStringWithOperatorId())
        .contains("1 of 9 files");
    assertFails(() -> replace("id < 5", batch(0, 6)), "does not meet the condition");
    assertFails(() -> replace("rand() < 1", batch(0, 6)), "not deterministic");
    assertFails(
        () ->
            batch(0, 1)
                .write()
                .format("anomaly")
                .mode("append")
                .option("replaceWhere", "id = 0")
                .save(folder.toString()),
        "mode overwrite");
    assertThat(ids(folder)).hasSize(24);
  }

  @Test
  void aConditionInAnotherCaseStillSparesTheFiles() {
    IntStream.range(0, 3).forEach(day -> append(batch(10 * day, 10), folder));
    sql("CREATE TABLE t USING anomaly LOCATION '%s'", folder);
    assertThat(during(() -> sql("DELETE FROM t WHERE ID >= 10 AND _RUN_ID < 3")).jobs()).isZero();
    assertThat(ids(folder)).hasSize(20).doesNotContain(10L, 19L);
  }

  @Test
  void aConditionThatChangesItsMindIsRefused() {
    append(batch(0, 30), folder);
    sql("CREATE TABLE t USING anomaly LOCATION '%s'", folder);
    CALLS.set(0);
    spark()
        .udf()
        .register(
            "among_the_first",
            (UDF1<Long, Boolean>) id -> CALLS.incrementAndGet() <= 30 && id % 4 == 1,
            DataTypes.BooleanType);
    assertFails(
        () -> sql("DELETE FROM t WHERE among_the_first(id)"),
        "nothing was published",
        "19 rows had to be kept",
        "found 27");
    assertThat(ids(folder)).isEqualTo(Batches.idsBelow(30));
    assertThat(scalar("SELECT count(*) FROM anomaly_runs('t')")).isEqualTo("1");
  }

  @Test
  void filesThatDisagreeWithTheLogAreNotMerged() throws IOException {
    append(batch(1, 4), folder);
    Path entry = folder.resolve("_anomaly_log/0000000000.json");
    Files.writeString(entry, Files.readString(entry).replaceFirst("\"rows\":2", "\"rows\":3"));
    assertFails(
        () -> rows("SELECT * FROM anomaly_compact('%s')", folder),
        "5 rows had to be kept",
        "found 4");
  }

  @Test
  void deletesThroughAViewOnlyWhereItShowsTheTablesOwnRowsAndColumns() {
    append(batch(0, 10), folder);
    sql("CREATE TABLE t USING anomaly LOCATION '%s'", folder);
    TestSpark.view("some", "SELECT * FROM t WHERE id < 5");
    read(folder).where("id < 5").createOrReplaceTempView("filtered");
    read(folder)
        .selectExpr("id + 1 AS id", "id AS old", "is_anomaly")
        .createOrReplaceTempView("shifted");
    TestSpark.assertRefused("DELETE FROM some", "from some", "it is a view");
    TestSpark.assertRefused("DELETE FROM filtered WHERE id = 7", "from filtered", "it is a view");
    TestSpark.assertRefused("DELETE FROM shifted WHERE id = 3", "computes or renames id");
    TestSpark.assertRefused("DELETE FROM shifted WHERE old = 3", "computes or renames old");
    sql("DELETE FROM shifted WHERE NOT is_anomaly");
    assertThat(ids(folder)).containsExactly(0L);
  }

  @Test
  void timesThatParquetStoredDifferentlyAreFoundAndDeletedAsStored() throws IOException {
    TestSpark.withSetting(
        "spark.sql.parquet.datetimeRebaseModeInWrite",
        "LEGACY",
        () ->
            append(
                sql("SELECT timestamp_micros(5000) ts, DATE'1582-10-10' day, true is_anomaly"),
                folder));
    // The range as version 0.2.0 logged it under TIMESTAMP_MILLIS.
    Path entry = folder.resolve("_anomaly_log/0000000000.json");
    String logged = Files.readString(entry);
    assertThat(logged).contains("\"min\":5000,\"max\":5000");
    Files.writeString(
        entry, logged.replace("\"min\":5000,\"max\":5000", "\"min\":5456,\"max\":5456"));
    sql("CREATE TABLE t USING anomaly LOCATION '%s'", folder);
    sql("DELETE FROM t WHERE ts > timestamp_micros(5000) OR day < '1582-10-15'");
    assertThat(
            scalar(
                "SELECT count(*) FROM t WHERE ts = timestamp_micros(5000) AND day = '1582-10-15'"))
        .isEqualTo("1");
  }

  @Test
  void everyWriterMayLeaveOutAddedColumns() throws Exception {
    sql("CREATE TABLE t (id BIGINT, is_anomaly BOOLEAN) USING anomaly");
    sql("ALTER TABLE t ADD COLUMNS (site CHAR(1), place STRUCT<floor: INT>)");
    sql("INSERT OVERWRITE t VALUES (0, true)");
    sql("INSERT INTO t SELECT 1, true, 'n'");
    sql("INSERT INTO t (is_anomaly, id) VALUES (true, 2)");
    sql("INSERT INTO t BY NAME SELECT 's' site, true is_anomaly, 3 id");
    batch(4, 1).write().insertInto("t");
    if (isSpark4()) {
      batch(5, 1).writeTo("t").append();
    } else {
      // Spark 3.5 takes the table for a V1 table, which writeTo refuses.
      batch(5, 1).write().insertInto("t");
    }
    sql("INSERT INTO t VALUES (6, true, DEFAULT, named_struct('floor', 2))");
    sql(
        isSpark4()
            ? "INSERT INTO t REPLACE WHERE id = 7 VALUES (7, true)"
            : "INSERT INTO t VALUES (7, true)");
    assertThat(rows("SELECT id, site, place.floor FROM t ORDER BY id"))
        .containsExactly(
            "0|null|null",
            "1|n|null",
            "2|null|null",
            "3|s|null",
            "4|null|null",
            "5|null|null",
            "6|null|2",
            "7|null|null");
    assertFails(() -> sql("INSERT INTO t VALUES (8)"), "not enough data columns");
    assertFails(() -> sql("INSERT INTO t VALUES (8, true, 'n', NULL, 1)"), "too many data columns");
    assertFails(() -> sql("INSERT INTO t VALUES (8, true, 'long')"), "length");
  }

  @Test
  void everyWriterPassesTheConditionOn() throws Exception {
    Assumptions.assumeTrue(isSpark4());
    batch(0, 10).write().format("anomaly").saveAsTable("t");
    batch(1, 1)
        .write()
        .format("anomaly")
        .mode("overwrite")
        .option("replaceWhere", "id < 2")
        .saveAsTable("t");
    batch(3, 1)
        .write()
        .format("anomaly")
        .mode("overwrite")
        .option("replaceWhere", "id IN (2, 3)")
        .insertInto("t");
    batch(5, 1).writeTo("t").overwrite(functions.expr("id IN (4, 5)"));

    assertThat(rows("SELECT id FROM t ORDER BY id"))
        .containsExactly("1", "3", "5", "6", "7", "8", "9");
  }

  @Test
  void aCacheFollowsWritesByAnyRoute() {
    append(batch(0, 10), folder);
    sql("CREATE TABLE t USING anomaly LOCATION '%s'", folder);
    sql("CACHE TABLE t");
    Dataset<Row> byPath = read(folder).where("id >= 0").cache();
    assertThat(byPath.count()).isEqualTo(10);
    append(batch(10, 5), folder);
    assertThat(scalar("SELECT count(*) FROM t")).isEqualTo("15");
    sql("DELETE FROM t WHERE id < 3");
    assertThat(byPath.count()).isEqualTo(12);
    byPath.unpersist();
  }

  @Test
  void onlyCopiesOfStoredFlagsPassTheGuard() {
    sql(
        "CREATE TABLE t USING anomaly OPTIONS (keep 'anomalies', max_anomaly_rate '0.1') AS SELECT"
            + " id, id % 10 = 0 is_anomaly FROM range(30)");
    sql("INSERT OVERWRITE t SELECT id + 1, is_anomaly FROM t WHERE id > 0");
    assertFails(() -> sql("INSERT INTO t SELECT id, id > 0 FROM t"), "max_anomaly_rate");
    assertFails(
        () -> sql("INSERT INTO t SELECT * FROM t UNION ALL SELECT 5, true"), "max_anomaly_rate");
    assertThat(rows("SELECT id FROM t ORDER BY id")).containsExactly("11", "21");
  }

  @Test
  void opensATableOfFormatVersion2() {
    String path = Path.of("src/test/resources/table-v2").toAbsolutePath().toString();
    assertThat(read(path).select("id", "site", "_run_id").orderBy("id").collectAsList())
        .map(row -> row.mkString("|"))
        .containsExactly("1|null|1", "3|null|1", "4|north|3", "9|south|6");
    assertThat(spark().read().format("anomaly").option("run", 1).load(path).columns())
        .containsExactly("id", "is_anomaly");
    assertThat(rows("SELECT operation FROM anomaly_runs('%s')", path))
        .containsExactly(
            "append", "delete", "replace", "append", "compact", "append", "delete", "append");
  }
}
