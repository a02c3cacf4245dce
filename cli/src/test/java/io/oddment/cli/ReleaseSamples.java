package io.oddment.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;

/**
 * Writes a sample of everything that users store, and the answers that the jar on the class path
 * gives about it. Run this file with a release's jar and an empty folder; see CONTRIBUTING.md.
 */
final class ReleaseSamples {
  /** Two hourly series with a daily season, and a spike in every 301st row. */
  static final String READINGS =
      "SELECT value AS id, 's' || value % 2 AS g, timestamp_seconds(1704067200 + value DIV 2 *"
          + " 3600) AS ts, IF(value DIV 2 % 24 BETWEEN 8 AND 17, 50, 10) + pmod(hash(value), 100) /"
          + " 100 + IF(value % 301 = 300, 25, 0) AS v, float(pmod(hash(value, 1), 7)) AS w FROM ";

  private static final List<String> FITS =
      List.of(
          "sigma_fit(TABLE(r), value => 'v')",
          "sigma_fit(TABLE(r), value => 'w', method => 'iqr', k => 0.2, direction => 'above',"
              + " min_change => 2, group_by => 'g')",
          "sigma_fit(TABLE(r), value => 'v', method => 'mad', order_by => 'ts', season =>"
              + " 'hour_of_day', min_rows => 3)",
          "sigma_fit(TABLE(r), value => 'v', k => 1, order_by => 'ts', season => 'day_of_week',"
              + " direction => 'below')",
          "sigma_fit(TABLE(r), value => 'v', k => 1, order_by => 'ts', season => 'hour_of_week',"
              + " min_rows => 2)",
          "sigma_fit(TABLE(r), value => 'v', k => 1, order_by => 'ts', season => 'month')",
          "kmeans_fit(TABLE(r), features => 'v, w, g', k => 4)",
          "kmeans_fit(TABLE(r), features => 'v, w', k => 3, scoring => 'nearest', top_n => 2,"
              + " group_by => 'g')",
          "kmeans_fit(TABLE(r), features => 'v', k => 2, engine => 'mllib', contamination =>"
              + " 0.01)");

  private final SparkSession spark;
  private final Path folder;

  ReleaseSamples(SparkSession spark, Path folder) {
    this.spark = spark;
    this.folder = folder;
    spark.sql(
        "CREATE OR REPLACE TEMP VIEW r AS " + READINGS + "(SELECT id AS value FROM range(700))");
  }

  public static void main(String[] arguments) throws Exception {
    SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.session.timeZone", "UTC")
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.sql.extensions", "io.oddment.spark.OddmentExtensions")
            .getOrCreate();
    ReleaseSamples samples = new ReleaseSamples(spark, Path.of(arguments[0]).toAbsolutePath());
    samples.writeTable();
    for (int i = 0; i < FITS.size(); i++) {
      spark
          .sql("SELECT * FROM " + FITS.get(i))
          .coalesce(1)
          .write()
          .parquet(samples.path("models/" + i));
    }
    Files.write(samples.folder.resolve("answers.txt"), samples.answers());
    spark.stop();
  }

  /** An overwrite, a flag of NULL, enough runs for a pack, two streamed runs and an expiry. */
  private void writeTable() throws Exception {
    String flagged =
        "SELECT id, is_anomaly, anomaly_status FROM outlier_sigma(TABLE(SELECT * FROM r WHERE id <"
            + " 50), value => 'w', k => 1)";
    spark.sql(
        "CREATE TABLE t USING anomaly OPTIONS (max_anomaly_rate '0.9') LOCATION '"
            + path("table")
            + "' AS "
            + flagged);
    spark.sql("INSERT OVERWRITE t " + flagged + " WHERE id < 20");
    spark.sql("INSERT INTO t VALUES (-1, NULL, 'ok')");
    for (int run = 0; run < 100; run++) {
      spark.sql("INSERT INTO t SELECT -2, false, 'ok' WHERE " + (run % 40 == 0));
    }
    streamOneBatch();
    streamOneBatch();
    spark
        .sql("SELECT * FROM anomaly_expire('t', older_than => INTERVAL 0 DAYS, keep_last => 104)")
        .collect();
  }

  /** Adds the next 400 readings to the table, through a stream that has a season. */
  @SuppressWarnings("deprecation") // This source never runs dry, so AvailableNow has no end.
  void streamOneBatch() throws Exception {
    spark
        .readStream()
        .format("rate-micro-batch")
        .option("rowsPerBatch", 400)
        .load()
        .createOrReplaceTempView("ticks");
    spark
        .sql(
            "SELECT id, is_anomaly, anomaly_status FROM arima_anomaly(TABLE("
                + READINGS
                + "ticks), value => 'v', order_by => 'ts', group_by => 'g', season_length => 24,"
                + " lookahead => 0)")
        .writeStream()
        .format("anomaly")
        .trigger(Trigger.Once())
        .option("checkpointLocation", path("checkpoint"))
        .start(path("table"))
        .awaitTermination();
  }

  List<String> answers() {
    List<String> lines = new ArrayList<>();
    Consumer<Dataset<Row>> print =
        rows -> rows.collectAsList().forEach(row -> lines.add(row.mkString("|")));
    print.accept(
        spark.sql(
            "SELECT string(struct(*)) FROM anomaly_runs('" + path("table") + "') ORDER BY run_id"));
    for (String run : List.of("2", "103", "105")) {
      print.accept(
          spark
              .read()
              .format("anomaly")
              .option("run", run)
              .load(path("table"))
              .selectExpr("count(*)", "sum(hash(id, is_anomaly, anomaly_status, _run_id))"));
    }
    for (int i = 0; i < FITS.size(); i++) {
      spark.read().parquet(path("models/" + i)).createOrReplaceTempView("m");
      String detector = FITS.get(i).startsWith("sigma") ? "outlier_sigma" : "kmeans_anomaly";
      print.accept(
          spark.sql(
              "SELECT count_if(is_anomaly), sum(hash(id, is_anomaly, anomaly_status,"
                  + " round(anomaly_score, 6))) FROM "
                  + detector
                  + "(TABLE(r), model => TABLE(m))"));
    }
    return lines;
  }

  String path(String name) {
    return folder.resolve(name).toString();
  }
}
