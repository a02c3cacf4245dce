package io.oddment.benchmarks;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * {@code table_anomaly} beside the GROUP BY that an analyst would write for a few of its metrics.
 */
final class MonitorBenchmark {
  private static final String RETAIL =
      "ts TIMESTAMP_NTZ, InvoiceNo STRING, StockCode STRING, Description STRING, Quantity DOUBLE,"
          + " UnitPrice DOUBLE, CustomerID DOUBLE, Country STRING";
  private static final String CALL = "SELECT * FROM table_anomaly(TABLE(%s), order_by => 'ts')";

  private MonitorBenchmark() {}

  static void run(Bench bench, Optional<Path> data) {
    data.ifPresent(folder -> retail(bench, folder));
    Bench.time(
        "1,000 columns, 36,500 rows in a year",
        1,
        bench.query(CALL.formatted(wide(bench, 1000, 100, 365))));
    Bench.compare(
        2,
        bench.query("100 columns, 36,500 rows", CALL.formatted(wide(bench, 100, 100, 365))),
        bench.query("100 columns, 365,000 rows", CALL.formatted(wide(bench, 100, 1000, 365))));
    Bench.compare(5, night(bench, 90), night(bench, 3 * 365));
    keys(bench);
  }

  /** One new day of 30 columns, with the stored output of the days before it. */
  private static Bench.Work night(Bench bench, int days) {
    String table = wide(bench, 30, 200, days + 1);
    String day = "date_add(DATE'2020-01-01', " + days + ")";
    bench.store("history" + days, CALL.formatted("SELECT * FROM " + table + " WHERE ts < " + day));
    bench.store("day" + days, "SELECT * FROM " + table + " WHERE ts = " + day);
    return bench.query(
        "one day after " + days + " stored ones",
        "SELECT * FROM table_anomaly(TABLE(day%d), order_by => 'ts', history => TABLE(history%d), since => %s)"
            .formatted(days, days, day));
  }

  /** Remembering keys costs most where a day has millions of them. */
  private static void keys(Bench bench) {
    bench.store(
        "keys",
        "SELECT date_add(DATE'2025-01-01', int(id DIV 4000000)) AS ts, xxhash64(id) AS id, hash(id)"
            + " / 1e9 AS amount FROM range(12000000)");
    Bench.compare(
        2,
        bench.query(
            "count(DISTINCT) of 4,000,000 keys a day",
            "SELECT ts, count(DISTINCT id), avg(amount) FROM keys GROUP BY 1"),
        bench.query("table_anomaly on them", CALL.formatted("keys")));
  }

  private static void retail(Bench bench, Path data) {
    bench
        .spark()
        .read()
        .schema(RETAIL)
        .option("header", true)
        .option("escape", "\"")
        .csv(data.resolve("tables/retail.csv.gz").toString())
        .createOrReplaceTempView("one");
    bench.store("copy", "SELECT * FROM one");
    bench.store(
        "retail", String.join(" UNION ALL ", Collections.nCopies(10, "SELECT * FROM copy")));
    String aggregates =
        Arrays.stream(RETAIL.split(", "))
            .skip(1)
            .map(
                column ->
                    (column.endsWith("STRING")
                            ? "count(#), avg(length(#)), approx_count_distinct(#)"
                            : "count(#), avg(#), min(#), max(#), percentile_approx(#, 0.5)")
                        .replace("#", column.substring(0, column.indexOf(' '))))
            .collect(joining(", "));
    Bench.compare(
        3,
        bench.query("GROUP BY", "SELECT date(ts), " + aggregates + " FROM retail GROUP BY 1"),
        bench.query("table_anomaly", CALL.formatted("retail")),
        bench.query("table_anomaly, a tenth of the rows", CALL.formatted("copy")));
  }

  private static String wide(Bench bench, int columns, int rowsPerDay, int days) {
    String name = "wide" + columns + "_" + rowsPerDay + "_" + days;
    String values =
        IntStream.range(0, columns)
            .mapToObj(
                i ->
                    (i % 4 == 0 ? "'k' || hash(id, #) % 3" : "hash(id, #) / 1e9")
                            .replace("#", "" + i)
                        + " AS c"
                        + i)
            .collect(joining(", "));
    bench.store(
        name,
        "SELECT date_add(DATE'2020-01-01', int(id DIV "
            + rowsPerDay
            + ")) AS ts, "
            + values
            + " FROM range("
            + days * rowsPerDay
            + ")");
    return name;
  }
}
