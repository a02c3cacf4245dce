package io.oddment.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.DataFrameReader;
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

  /** Opening a table whose log has ten thousand runs, each with a file. */
  static void log(Bench bench) throws IOException {
    String path = bench.path("long_log");
    bench.spark().sql("SELECT 1 AS id, true AS is_anomaly").write().format("anomaly").save(path);
    ObjectMapper json = new ObjectMapper();
    Path log = Path.of(path, "_anomaly_log");
    ObjectNode entry = (ObjectNode) json.readTree(log.resolve("0000000000.json").toFile());
    // Written as docs/table-format.md says, since ten thousand real writes would take an hour.
    ArrayNode pack = json.createArrayNode().add(entry.deepCopy());
    for (int number = 1; number < 10_000; number++) {
      ((ObjectNode) entry.putNull("table").get("run")).put("run_id", number + 1);
      json.writeValue(
          log.resolve(String.format(Locale.ROOT, "%010d.json", number)).toFile(), entry);
      if (pack.add(entry.deepCopy()).size() == 100) {
        json.writeValue(
            log.resolve(String.format(Locale.ROOT, "%010d.pack.json", number - 99)).toFile(), pack);
        pack.removeAll();
      }
    }
    Bench.time(
        "the last of 10,000 runs",
        5,
        () ->
            Bench.consume(
                bench.spark().read().format("anomaly").load(path).where("_run_id = 10000")));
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
