package io.oddment.datasource;

import static io.oddment.datasource.Batches.append;
import static io.oddment.datasource.Batches.batch;
import static io.oddment.datasource.Batches.ids;
import static io.oddment.datasource.Batches.read;
import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.dropEverything;
import static io.oddment.spark.TestSpark.isSpark4;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.oddment.spark.function.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

/** Each clause that Spark can hand to a table works, or is refused by name. */
class ClausesTest {
  @TempDir Path folder;

  @AfterEach
  void dropTables() {
    dropEverything();
  }

  @Test
  void charVarcharAndDefaultsBehaveAsInParquet() {
    for (String format : List.of("parquet", "anomaly")) {
      sql(
          "CREATE TABLE %s (id INT DEFAULT 2, code CHAR(4), note VARCHAR(3), is_anomaly"
              + " BOOLEAN) USING %1$s",
          format);
      sql("INSERT INTO %s VALUES (1, 'AB', 'x', true)", format);
      sql("INSERT INTO %s VALUES (DEFAULT, 'CDEF', 'y', false)", format);
      assertFails(() -> sql("INSERT INTO %s VALUES (3, 'A', 'long', true)", format), "length");
    }
    String query = "SELECT *, length(code), code = 'AB', code IN ('AB ', 'X') FROM ";
    assertSameRows(query + "anomaly", query + "parquet");
    assertThat(rows("DESCRIBE anomaly")).contains("code|char(4)|null", "note|varchar(3)|null");
    sql("DELETE FROM anomaly WHERE code = 'AB'");
    assertThat(scalar("SELECT id FROM anomaly")).isEqualTo("2");
    if (isSpark4()) {
      sql("INSERT INTO anomaly REPLACE WHERE code = 'Z' VALUES (5, 'Z', '', true)");
      sql("INSERT INTO anomaly REPLACE WHERE code = 'Z' VALUES (6, 'Z', '', true)");
      assertThat(scalar("SELECT sum(id) FROM anomaly")).isEqualTo("8");
    }
  }

  @Test
  void notNullHolds() {
    sql("CREATE TABLE t (id INT NOT NULL, is_anomaly BOOLEAN) USING anomaly");
    assertFails(() -> sql("INSERT INTO t SELECT nullif(id, 1), true FROM range(3)"), "ull");
    sql("INSERT INTO t VALUES (1, true)");
    assertThat(scalar("SELECT * FROM t")).isEqualTo("1|true");
  }

  @Test
  void aGuardInThePropertiesHoldsForEveryRouteUntilItIsChanged() {
    sql(
        "CREATE TABLE t (id BIGINT, is_anomaly BOOLEAN) USING anomaly LOCATION '%s' TBLPROPERTIES"
            + " (max_anomaly_rate = 0.1, team = 'a')",
        folder);
    assertFails(() -> append(batch(0, 2), folder), "max_anomaly_rate 0.1");
    assertFails(() -> sql("ALTER TABLE t SET TBLPROPERTIES (max_anomly_rate = 1)"), "Did you mean");
    sql("ALTER TABLE t SET TBLPROPERTIES (max_anomaly_rate = 0.5, team = 'b')");
    append(batch(0, 2), folder);
    assertFails(() -> sql("INSERT INTO t VALUES (1, true)"), "max_anomaly_rate 0.5");
    assertThat(rows("SHOW TBLPROPERTIES t")).contains("team|b");
    sql("ALTER TABLE t UNSET TBLPROPERTIES (max_anomaly_rate)");
    sql("INSERT INTO t VALUES (1, true)");
    assertThat(ids(folder)).hasSize(3);
  }

  @Test
  void columnsCanBeAddedAndReplacedWhileEarlierRunsKeepTheirs() throws IOException {
    append(batch(0, 2), folder);
    sql("CREATE TABLE t USING anomaly LOCATION '%s'", folder);
    sql("CREATE TABLE alias USING anomaly LOCATION '%s'", folder);
    Dataset<Row> early = read(folder);
    sql("TRUNCATE TABLE alias");
    sql("CREATE OR REPLACE TABLE t USING anomaly AS SELECT 0L id, true is_anomaly");
    assertThat(Files.readString(folder.resolve("_anomaly_log/0000000002.json")))
        .contains("\"format_version\":1");
    sql("ALTER TABLE t ADD COLUMNS (site CHAR(3) COMMENT 'where')");
    assertThat(Files.readString(folder.resolve("_anomaly_log/0000000003.json")))
        .contains("\"format_version\":2");
    append(batch(1, 1), folder);
    sql("INSERT INTO alias VALUES (2, true, 'n')");
    assertThat(rows("SELECT id, site FROM t ORDER BY id"))
        .containsExactly("0|null", "1|null", "2|n  ");
    sql(
        "CREATE OR REPLACE TABLE t USING anomaly AS SELECT string(id) id, is_anomaly FROM t WHERE"
            + " site = 'n'");
    assertThat(scalar("SELECT *, typeof(id) FROM alias")).isEqualTo("2|true|string");
    assertThat(
            spark()
                .read()
                .format("anomaly")
                .option("run", 1)
                .load(folder.toString())
                .orderBy("id")
                .first()
                .getLong(0))
        .isZero();
    assertFails(early::count, "has other columns");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ALTER TABLE t ADD COLUMNS (n INT DEFAULT 1) | DEFAULT
          ALTER TABLE t ADD COLUMNS (n INT NOT NULL) | NOT NULL
          ALTER TABLE t ADD COLUMNS (ID INT) | ID
          ALTER TABLE t ADD COLUMNS (s.b INT) | struct|qualified
          ALTER TABLE t DROP COLUMN id | DROP COLUMN
          ALTER TABLE t RENAME COLUMN id TO n | RENAME COLUMN
          ALTER TABLE t REPLACE COLUMNS (n INT) | REPLACE COLUMNS
          ALTER TABLE t ALTER COLUMN id SET DEFAULT 1 | COLUMN
          ALTER TABLE t ALTER COLUMN id TYPE BIGINT | COLUMN
          ALTER TABLE t SET TBLPROPERTIES (flag_column = 'other') | flag_column
          ALTER TABLE t SET SERDEPROPERTIES (keep = 'anomalies') | SER
          ALTER TABLE t ADD CONSTRAINT c CHECK (id > 0) | CONSTRAINT
          ALTER TABLE t CLUSTER BY (id) | CLUSTER
          UPDATE t SET id = 2 | UPDATE
          MERGE INTO t USING t r ON t.id = r.id WHEN MATCHED THEN DELETE | MERGE
          SELECT * FROM t VERSION AS OF 1 | time travel
          CREATE TABLE u (id INT, n INT GENERATED ALWAYS AS (id), is_anomaly BOOLEAN) USING anomaly | generated
          CREATE TABLE u (id INT, is_anomaly BOOLEAN, CONSTRAINT c CHECK (id > 0)) USING anomaly | CONSTRAINT|syntax
          CREATE TABLE u (id INT, is_anomaly BOOLEAN) USING anomaly PARTITIONED BY (id) | partitioning
          CREATE TABLE u (is_anomaly BOOLEAN) USING anomaly OPTIONS (replaceWhere 'true') | replaceWhere
          REPLACE TABLE u (is_anomaly BOOLEAN) USING anomaly | does not exist
          """)
  void isRefused(ArgumentsAccessor line) {
    sql("CREATE TABLE t USING anomaly AS SELECT 1 id, named_struct('a', 1) s, true is_anomaly");
    String[] words =
        line.toList().stream()
            .skip(1)
            .map(word -> word.toString().toLowerCase(Locale.ROOT))
            .toArray(String[]::new);
    Throwable refusal = catchThrowable(() -> rows(line.getString(0)));
    assertThat(refusal).isNotNull();
    assertThat(Failures.describe(refusal).toLowerCase(Locale.ROOT)).containsAnyOf(words);
    assertThat(scalar("SELECT * FROM t")).isEqualTo("1|[1]|true");
  }

  @Test
  void aTableLikeAnotherStartsEmptyAndCanBeRenamed() {
    sql("CREATE TABLE t USING parquet AS SELECT 1 id, true is_anomaly");
    sql("CREATE TABLE u LIKE t USING anomaly");
    assertThat(rows("SELECT * FROM u")).isEmpty();
    sql("INSERT INTO u VALUES (2, true)");
    sql("ALTER TABLE u RENAME TO v");
    assertThat(scalar("SELECT id, _run_id FROM v")).isEqualTo("2|1");
  }
}
