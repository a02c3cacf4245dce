package io.oddment.datasource;

import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.spark.TestSpark;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs generated statements on an anomaly table, beside a model that is a Parquet file and plain
 * SELECTs. For a longer search, set the property {@code model.seeds}.
 */
class StatementsModelTest {
  private static final int STATEMENTS = 14;
  private static final int BATCH = 24;

  /** One value of each is drawn for every statement. The model's own files take the defaults. */
  private static final Map<String, List<String>> SETTINGS =
      new TreeMap<>(
          Map.of(
              "spark.sql.autoBroadcastJoinThreshold", List.of("-1", "10m"),
              "spark.sql.adaptive.enabled", List.of("true", "false"),
              "spark.sql.parquet.outputTimestampType",
                  List.of("INT96", "TIMESTAMP_MILLIS", "TIMESTAMP_MICROS"),
              "spark.sql.parquet.writeLegacyFormat", List.of("true", "false"),
              "spark.sql.parquet.enableVectorizedReader", List.of("true", "false"),
              "spark.sql.parquet.filterPushdown", List.of("true", "false"),
              "spark.sql.files.maxRecordsPerFile", List.of("0", "0", "7"),
              "spark.sql.files.maxPartitionBytes", List.of("128m", "128m", "1500")));

  private static final String REBASE = "spark.sql.parquet.datetimeRebaseModeInWrite";

  @TempDir Path folder;
  private final List<String> history = new ArrayList<>();
  private int lastId;
  private int modelFiles;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("model.seeds", 3));
  }

  static long microsOf(int id) {
    return 1_772_000_000_000_456L + id * 3_600_000_001L;
  }

  @BeforeAll
  static void createFunctions() {
    spark()
        .udf()
        .register(
            "is_even",
            (UDF1<Number, Boolean>) n -> n == null ? null : n.longValue() % 2 == 0,
            DataTypes.BooleanType);
  }

  @BeforeEach
  void createPicks() {
    spark().conf().set(REBASE, "CORRECTED");
    view(
        "picks",
        "SELECT nullif(int(id % 6), 5) k, nullif(id * 3 + 1, 22) amount FROM range(0, 40, 1, 2)");
    if (TestSpark.isSpark4()) {
      String create = "CREATE OR REPLACE TEMPORARY FUNCTION ";
      sql(create + "is_above(id BIGINT, k BIGINT) RETURNS BOOLEAN RETURN id > k");
      sql(create + "twice(x BIGINT) RETURNS BIGINT RETURN x * 2");
      sql(
          create
              + "times_picked(n BIGINT) RETURNS BIGINT RETURN SELECT count(*) FROM picks WHERE"
              + " amount = n");
    }
  }

  @AfterEach
  void dropTables() {
    spark().conf().unset(REBASE);
    TestSpark.dropEverything();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void generatedStatementsLeaveTheRowsThatPlainSqlPredicts(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    sql(
        "CREATE TABLE actual (id BIGINT, is_anomaly BOOLEAN, k INT, ts TIMESTAMP, day DATE, x"
            + " DOUBLE, price DECIMAL(8, 2), code CHAR(3), place STRUCT<floor: BIGINT, room:"
            + " STRING>) USING anomaly");
    String first = batch(0, 2 * BATCH);
    change(random, "INSERT INTO actual " + first, first);
    for (int i = 0; i < STATEMENTS; i++) {
      step(random);
    }
  }

  private void step(Random random) {
    int kind =
        Integer.parseInt(TestSpark.scalar("SELECT count(*) FROM model")) < BATCH
            ? 0
            : random.nextInt(10);
    if (kind == 0) {
      String more = batch(lastId, BATCH);
      change(random, "INSERT INTO actual " + more, "SELECT * FROM model UNION ALL " + more);
    } else if (kind == 1) {
      change(random, "SELECT * FROM anomaly_compact('actual')", "SELECT * FROM model");
    } else if (kind <= 3 && TestSpark.isSpark4()) {
      String condition = new Conditions(random, false).next(lastId);
      String offered =
          "SELECT * FROM (" + batch(random.nextInt(lastId), BATCH) + ") WHERE " + padded(condition);
      change(
          random,
          "INSERT INTO actual REPLACE WHERE " + condition + " " + offered,
          without(condition) + " UNION ALL " + offered);
    } else {
      String condition = new Conditions(random, true).next(lastId);
      String own = condition.replace(Conditions.SELF, "actual");
      history.add("SELECT * FROM actual t WHERE " + own);
      assertThat(rows("SELECT * FROM actual t WHERE " + own))
          .as("%s", history)
          .containsExactlyInAnyOrderElementsOf(rows(matching(condition)));
      change(random, "DELETE FROM actual t WHERE " + own, without(condition));
    }
  }

  private static String matching(String condition) {
    return "SELECT * FROM model t WHERE " + padded(condition.replace(Conditions.SELF, "model"));
  }

  /** The model's code is a padded STRING, so the literals beside it are padded by hand. */
  private static String padded(String condition) {
    return condition.replaceAll("'(c\\d)'", "'$1 '");
  }

  /** By another route than a DELETE takes, which negates the condition. */
  private static String without(String condition) {
    return "(SELECT * FROM model EXCEPT ALL " + matching(condition) + ")";
  }

  private void change(Random random, String statement, String expected) {
    String file = folder.resolve("model-" + modelFiles++).toString();
    sql(expected).coalesce(1).write().parquet(file);
    SETTINGS.forEach(
        (key, values) -> {
          spark().conf().set(key, values.get(random.nextInt(values.size())));
          history.add("SET " + key + "=" + spark().conf().get(key));
        });
    history.add(statement);
    try {
      sql(statement).collect();
    } catch (Exception failure) {
      throw new AssertionError(String.join(";\n", history), failure);
    } finally {
      SETTINGS.keySet().forEach(spark().conf()::unset);
    }
    spark().read().parquet(file).createOrReplaceTempView("model");
    assertThat(rows("SELECT * FROM actual"))
        .as("%s", String.join(";\n", history))
        .containsExactlyInAnyOrderElementsOf(rows("SELECT * FROM model"));
  }

  private String batch(int first, int count) {
    lastId = Math.max(lastId, first + count);
    return """
    SELECT id, IF(id % 7 = 0, NULL, id % 5 = 0) is_anomaly, nullif(int(id % 6), 4) k,
      timestamp_micros(START + id * STEP) ts, date_add(DATE'1582-09-20', int(id)) day,
      CASE id % 40 WHEN 3 THEN double('NaN') WHEN 9 THEN NULL ELSE id - 20D END x,
      CAST(id / 4 AS DECIMAL(8, 2)) price, 'c' || id % 3 || ' ' code,
      IF(id % 11 = 0, NULL, named_struct('floor', id % 4, 'room', 'r' || id)) place
    FROM range(FIRST, END_ID, 1, 2)\
    """
        .replace("START", microsOf(0) + "L")
        .replace("STEP", microsOf(1) - microsOf(0) + "L")
        .replace("FIRST", "" + first)
        .replace("END_ID", "" + (first + count));
  }
}
