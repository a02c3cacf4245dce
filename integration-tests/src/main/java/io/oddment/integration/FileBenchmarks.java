package io.oddment.integration;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.SaveMode;

/** Writing and reading files, beside Spark's own formats. */
final class FileBenchmarks {
  private FileBenchmarks() {}

  static void table(Bench bench) {
    bench.storeReadings();
    bench.store(
        "annotated",
        "SELECT * FROM outlier_sigma(TABLE(readings), value => 'level', group_by => 'station')");
    List<List<Bench.Timing>> timings = new ArrayList<>();
    for (String format : List.of("parquet", "anomaly")) {
      String path = bench.path("written_" + format);
      timings.add(
          List.of(
              Bench.time(
                  format + " write",
                  3,
                  () ->
                      bench
                          .spark()
                          .table("annotated")
                          .write()
                          .format(format)
                          .mode(SaveMode.Overwrite)
                          .save(path)),
              Bench.time(
                  format + " scan",
                  5,
                  () -> Bench.consume(bench.spark().read().format(format).load(path))),
              Bench.time(
                  format + " flagged rows",
                  25,
                  () ->
                      Bench.consume(
                          bench.spark().read().format(format).load(path).where("is_anomaly")))));
    }
    Bench.ratio(timings.get(1).get(0), timings.get(0).get(0));
    Bench.ratio(timings.get(1).get(1), timings.get(0).get(1));
    Bench.ratio(timings.get(0).get(2), timings.get(1).get(2));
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
    Bench.Timing spark =
        Bench.time(
            "Spark's CSV reader, given the schema",
            3,
            () ->
                Bench.consume(
                    bench
                        .spark()
                        .read()
                        .schema("station STRING, ts TIMESTAMP, level DOUBLE")
                        .option("header", true)
                        .csv(path)));
    Bench.ratio(
        Bench.time("read_csv", 3, bench.query("SELECT * FROM read_csv('" + path + "')")), spark);
    Bench.ratio(
        Bench.time(
            "read_csv, windows-1252",
            3,
            bench.query("SELECT * FROM read_csv('" + path + "', encoding => 'windows-1252')")),
        spark);
  }

  static void clean(Bench bench) {
    bench.storeReadings();
    bench.store(
        "export",
        "SELECT station, date_format(ts, \"d/M/yyyy 'T' HH: mm: ss\") AS ts, level FROM readings");
    for (String view : List.of("readings", "export")) {
      Bench.Timing floor =
          Bench.time(
              "ORDER BY, " + view,
              2,
              bench.query("SELECT * FROM " + view + " ORDER BY station, ts"));
      Bench.ratio(
          Bench.time(
              "clean_series, " + view,
              2,
              bench.query(
                  "SELECT * FROM clean_series(TABLE("
                      + view
                      + "), value => 'level', order_by => 'ts', group_by => 'station')")),
          floor);
    }
  }
}
