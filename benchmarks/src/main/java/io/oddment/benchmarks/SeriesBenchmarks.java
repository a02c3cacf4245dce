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
        "SELECT %s r.*, m, m - 3 * s, m + 3 * s, abs(level - m) / s, abs(level - m) > 3 * s %s FROM"
            + " readings r JOIN (SELECT station, avg(level) m, stddev(level) s FROM readings GROUP"
            + " BY station) t USING (station)";
    String hint = "/*+ BROADCAST(t) */";
    String words =
        ", CASE WHEN level IS NULL THEN 'missing' WHEN s IS NULL THEN 'too_few_rows' ELSE 'ok' END,"
            + " IF(abs(level - m) > 3 * s, format_string('level is %.2f; expected %.2f.', level,"
            + " m), NULL)";
    String call =
        "SELECT * FROM outlier_sigma(TABLE(readings), value => 'level', group_by => 'station'";
    List<Bench.Timing> timings =
        Bench.inTurns(
            10,
            bench.query("outlier_sigma", call + ")"),
            bench.query("a hinted join, numbers only", byHand.formatted(hint, "")),
            bench.query("a hinted join, with status and reason", byHand.formatted(hint, words)));
    timings.stream().skip(1).forEach(timing -> Bench.ratio(timings.get(0), timing));
    Bench.ratio(
        timings.get(0),
        Bench.time("a join without the hint", 2, bench.query(byHand.formatted("", ""))));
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
                + " group_by => 'shop')"),
        bench.query(
            "forecast_series, 14 days",
            "SELECT * FROM forecast_series(TABLE(days), value => 'orders', order_by => 'day',"
                + " group_by => 'shop', horizon => 14)"));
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
