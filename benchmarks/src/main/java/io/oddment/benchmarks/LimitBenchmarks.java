package io.oddment.benchmarks;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Each function at ten times a usual size or more, to see that time and the 2 GB heap hold. */
final class LimitBenchmarks {
  private LimitBenchmarks() {}

  static void run(Bench bench) {
    String points =
        "SELECT id % 10000 AS g, randn(1) AS x, randn(2) AS y, 'v' || id DIV 2 AS code FROM"
            + " range(1000000)";
    String wide =
        IntStream.range(0, 2000)
            .mapToObj(d -> "a[" + d + "] x" + d)
            .collect(
                joining(
                    ", ",
                    "SELECT ",
                    " FROM (SELECT transform(sequence(0, 1999), d -> hash(id, d) / 2e9) a FROM"
                        + " range(20000))"));
    String series =
        "TABLE(SELECT id, sin(id / 99) + randn(1) AS v FROM range(2000000)), value => 'v', order_by"
            + " => 'id'";
    Map<String, String> calls = new LinkedHashMap<>();
    calls.put(
        "k = 2,000 on 1,000,000 rows",
        "kmeans_anomaly(TABLE(" + points + "), features => 'x, y', k => 2000)");
    calls.put(
        "10,000 models on 1,000,000 rows",
        "kmeans_anomaly(TABLE(" + points + "), features => 'x, y', group_by => 'g')");
    calls.put(
        "500,000 categories on 1,000,000 rows",
        "kmeans_anomaly(TABLE(" + points + "), features => 'x, code', contamination => 0.1)");
    calls.put(
        "k-means on 50,000,000 rows",
        "kmeans_anomaly(TABLE(SELECT randn(1) AS x, randn(2) AS y FROM range(50000000)))");
    calls.put("2,000 features on 20,000 rows", "kmeans_anomaly(TABLE(" + wide + "))");
    calls.put(
        "'mad' window of 1,000,000 on 2,000,000 rows",
        "outlier_sigma(" + series + ", method => 'mad', window => 1000000)");
    calls.put(
        "ARIMA window of 10,000 on 2,000,000 rows",
        "arima_anomaly(" + series + ", window => 10000, season_length => 100000)");
    calls.put(
        "suite of 1,000 on 1,000,000 rows",
        "validate_suite(TABLE("
            + points
            + "), suite => '"
            + IntStream.range(0, 1000)
                .mapToObj(
                    i ->
                        "{\"type\": \"expect_column_values_to_be_between\", \"kwargs\":"
                            + " {\"column\": \"x\", \"max_value\": "
                            + (10 + i)
                            + "}}")
                .collect(joining(",", "{\"expectations\": [", "]}"))
            + "')");
    calls.forEach((name, call) -> Bench.time(name, 1, bench.query("SELECT * FROM " + call)));
  }
}
