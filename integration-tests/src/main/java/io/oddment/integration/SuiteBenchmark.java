package io.oddment.integration;

import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Twenty built-in expectations on five million rows, beside Great Expectations' own Spark engine.
 */
final class SuiteBenchmark {
  private static final int ROUNDS = 3;

  private SuiteBenchmark() {}

  static void run(Bench bench) {
    bench.store(
        "orders",
        """
        SELECT id, 'c' || pmod(hash(id), 50000) AS customer, element_at(array('new', 'paid', 'sent'), int(id % 3) + 1) AS state,
          round(50 + 10 * randn(1), 2) AS price, round(30 + 5 * randn(2), 2) AS cost, IF(id % 100 = 0, NULL, id % 9 + 1) AS items, string(NULL) AS note
        FROM range(0, 5000000, 1, 4)\
        """);
    String suite = bench.path("suite.json");
    String printed =
        Programs.run(
                Path.of(bench.path("")),
                Programs.tool("python"),
                Programs.ROOT.resolve("integration-tests/python/suite_benchmark.py"),
                bench.path("orders"),
                suite,
                ROUNDS)
            .output();
    Bench.Timing theirs =
        new Bench.Timing("Great Expectations", Double.parseDouble(printed.strip()));
    theirs.print();
    Bench.ratio(
        theirs,
        Bench.time(
            "validate_suite",
            ROUNDS,
            () -> {
              Dataset<Row> results =
                  bench
                      .spark()
                      .sql(
                          "SELECT * FROM validate_suite(TABLE(orders), suite => :suite) WHERE error"
                              + " IS NULL",
                          Map.<String, Object>of("suite", suite));
              if (results.count() != 20) {
                throw new IllegalStateException("Not every expectation ran");
              }
            }));
  }
}
