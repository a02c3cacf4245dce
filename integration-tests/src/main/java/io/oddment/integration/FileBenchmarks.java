package io.oddment.integration;

import java.util.ArrayList;
import java.util.List;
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
                  8,
                  () ->
                      Bench.consume(
                          bench.spark().read().format(format).load(path).where("is_anomaly")))));
    }
    Bench.ratio(timings.get(1).get(0), timings.get(0).get(0));
    Bench.ratio(timings.get(1).get(1), timings.get(0).get(1));
    Bench.ratio(timings.get(0).get(2), timings.get(1).get(2));
  }
}
