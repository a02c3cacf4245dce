package io.oddment.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;

/** Writing and reading files, beside Spark's own formats. */
final class FileBenchmarks {
  private FileBenchmarks() {}

  static void table(Bench bench) {
    bench.storeReadings();
    bench.store(
        "annotated",
        "SELECT * FROM outlier_sigma(TABLE(readings), value => 'level', group_by => 'station')");
    Bench.compare(3, write(bench, "parquet"), write(bench, "anomaly"));
    Bench.compare(5, read(bench, "parquet", "true"), read(bench, "anomaly", "true"));
    Bench.compare(25, read(bench, "anomaly", "is_anomaly"), read(bench, "parquet", "is_anomaly"));
  }

  private static Bench.Work write(Bench bench, String format) {
    return new Bench.Work(
        format + " write",
        () ->
            bench
                .spark()
                .table("annotated")
                .write()
                .format(format)
                .mode(SaveMode.Overwrite)
                .save(bench.path(format)));
  }

  private static Bench.Work read(Bench bench, String format, String condition) {
    return new Bench.Work(
        format + " WHERE " + condition,
        () ->
            Bench.consume(
                bench.spark().read().format(format).load(bench.path(format)).where(condition)));
  }

  /** A rerun of one day of a year, beside appending that day. */
  static void replace(Bench bench) {
    String path = bench.path("year");
    String days =
        "SELECT id, date_add(DATE'2025-01-01', int(id DIV 50000)) AS day, rand(1) AS level, id %%"
            + " 1000 = 0 AS is_anomaly FROM range(%d, %d, 1, %d)";
    bench.spark().sql(days.formatted(0, 365 * 50_000, 365)).write().format("anomaly").save(path);
    Dataset<Row> day = bench.spark().sql(days.formatted(100 * 50_000, 101 * 50_000, 1));
    Bench.compare(
        15,
        new Bench.Work(
            "appending a day",
            () -> day.write().format("anomaly").mode(SaveMode.Append).save(path)),
        new Bench.Work(
            "replacing a day",
            () ->
                day.write()
                    .format("anomaly")
                    .mode(SaveMode.Overwrite)
                    .option("replaceWhere", "day = '2025-04-11'")
                    .save(path)));
  }

  /** Reading one run of a table with 100,000, and adding one, beside the same with 1,000. */
  static void log(Bench bench) throws IOException {
    String few = tableOfRuns(bench, 1000);
    String many = tableOfRuns(bench, 100_000);
    Function<String, Runnable> read =
        path ->
            () ->
                Bench.consume(
                    bench.spark().read().format("anomaly").load(path).where("_run_id = 500"));
    Bench.compare(
        20,
        new Bench.Work("reading, 1,000 runs", read.apply(few)),
        new Bench.Work("reading, 100,000 runs", read.apply(many)));
    Bench.compare(
        1,
        new Bench.Work("30 appends, 1,000 runs", () -> append(bench, few, 30)),
        new Bench.Work("30 appends, 100,000 runs", () -> append(bench, many, 30)));
  }

  private static void append(Bench bench, String path, int times) {
    for (int i = 0; i < times; i++) {
      bench
          .spark()
          .sql("SELECT 1 AS id, true AS is_anomaly")
          .write()
          .format("anomaly")
          .mode(SaveMode.Append)
          .save(path);
    }
  }

  /** Written as docs/formats.md says, since so many real writes would take hours. */
  private static String tableOfRuns(Bench bench, int runs) throws IOException {
    String path = bench.path("runs" + runs);
    append(bench, path, 1);
    ObjectMapper json = new ObjectMapper();
    Path log = Path.of(path, "_anomaly_log");
    ObjectNode entry = (ObjectNode) json.readTree(log.resolve("0000000000.json").toFile());
    for (int number = 1; number < runs; number++) {
      ((ObjectNode) entry.putNull("table").get("run")).put("run_id", number + 1);
      json.writeValue(
          log.resolve(String.format(Locale.ROOT, "%010d.json", number)).toFile(), entry);
    }
    // The first of these writes a checkpoint.
    append(bench, path, 10);
    return path;
  }

  static void csv(Bench bench) {
    bench.storeReadings();
    String path = bench.path("text");
    bench
        .spark()
        .sql(
            "SELECT 'gauge ' || station AS station, string(ts) AS ts, level FROM readings WHERE"
                + " station < 20")
        .write()
        .option("header", true)
        .csv(path);
    DataFrameReader reader =
        bench
            .spark()
            .read()
            .schema("station STRING, ts TIMESTAMP, level DOUBLE")
            .option("header", true);
    String call = "SELECT * FROM read_csv('" + path + "'";
    Bench.compare(
        3,
        new Bench.Work(
            "Spark's CSV reader, given the schema", () -> Bench.consume(reader.csv(path))),
        bench.query("read_csv", call + ")"),
        bench.query("read_csv, windows-1252", call + ", encoding => 'windows-1252')"));
  }

  static void clean(Bench bench) {
    bench.storeReadings();
    bench.store(
        "export",
        "SELECT station, date_format(ts, \"d/M/yyyy 'T' HH: mm: ss\") AS ts, level FROM readings");
    for (String view : List.of("readings", "export")) {
      Bench.compare(
          2,
          bench.query("ORDER BY, " + view, "SELECT * FROM " + view + " ORDER BY station, ts"),
          bench.query(
              "clean_series, " + view,
              "SELECT * FROM clean_series(TABLE("
                  + view
                  + "), value => 'level', order_by => 'ts', group_by => 'station')"));
    }
  }
}
