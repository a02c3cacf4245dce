package io.oddment.benchmarks;

import java.util.List;

/** The detectors for readings, beside hand-written SQL and the cost of a sort. */
final class SeriesBenchmarks {
  private static final String SERIES =
      "(TABLE(readings), value => 'level', order_by => 'ts', group_by => 'station'";

  private SeriesBenchmarks() {}

  static void sigma(Bench bench) {
    bench.storeReadings();
    String byHand =
        "SELECT %s r.*, m, m - 3 * s, m + 3 * s, abs(level - m) / s, abs(level - m) > 3 * s FROM"
            + " readings r JOIN (SELECT station, avg(level) m, stddev(level) s FROM readings GROUP"
            + " BY station) t USING (station)";
    String call =
        "SELECT * FROM outlier_sigma(TABLE(readings), value => 'level', group_by => 'station'";
    Bench.Work ours = bench.query("outlier_sigma", call + ")");
    Bench.compare(
        6,
        bench.query("GROUP BY and a hinted join", byHand.replace("%s", "/*+ BROADCAST(t) */")),
        ours);
    Bench.compare(2, ours, bench.query("GROUP BY and join", byHand.replace("%s", "")));
    Bench.time("outlier_sigma, 'mad'", 2, bench.query(call + ", method => 'mad')"));
    Bench.time(
        "outlier_sigma, window of 1000",
        1,
        bench.query(call + ", order_by => 'ts', window => 1000)"));
    Bench.time(
        "outlier_sigma, 10,000,000 groups",
        1,
        bench.query(
            "SELECT * FROM outlier_sigma(TABLE(SELECT id % 10000000 AS g, sin(id) AS v FROM"
                + " range(20000000)), value => 'v', group_by => 'g')"));
  }

  static void arima(Bench bench) {
    bench.storeReadings();
    String call = "SELECT * FROM arima_anomaly" + SERIES;
    Bench.compare(
        3,
        bench.query(
            "shuffle and sort", "SELECT * FROM readings DISTRIBUTE BY station SORT BY station, ts"),
        bench.query("arima_anomaly, 'robust'", call + ")"),
        bench.query("arima_anomaly, 'classic'", call + ", method => 'classic')"));
  }

  /** What most analysts bring: many short daily series with weekends. */
  static void daily(Bench bench) {
    bench.store(
        "days",
        """
        SELECT int(id % 100000) AS shop, date_add(DATE'2025-01-06', int(id DIV 100000)) AS day,
          round(IF(id DIV 100000 % 7 > 4, 300, 1000) * (1 + 0.05 * randn(1)) * IF(rand(2) < 0.001, 0, 1)) AS orders
        FROM range(0, 9000000, 1, 8)\
        """);
    Bench.compare(
        3,
        bench.query("shuffle and sort", "SELECT * FROM days DISTRIBUTE BY shop SORT BY shop, day"),
        bench.query(
            "arima_anomaly",
            "SELECT * FROM arima_anomaly(TABLE(days), value => 'orders', order_by => 'day',"
                + " group_by => 'shop')"));
  }

  /** One long series, which must not need to fit in the heap. */
  static void scale(Bench bench) {
    for (String method : List.of("robust", "classic")) {
      String query =
          "SELECT * FROM arima_anomaly(TABLE(SELECT id, round(sin(id / 3000) + 0.006 * randn(1), 2)"
              + " AS v FROM range(ROWS)), value => 'v', order_by => 'id', method => '"
              + method
              + "')";
      Bench.compare(
          2,
          bench.query("'" + method + "', 5,000,000 rows", query.replace("ROWS", "5000000")),
          bench.query("'" + method + "', 50,000,000 rows", query.replace("ROWS", "50000000")));
    }
  }
}
