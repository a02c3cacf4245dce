package io.oddment.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Twenty built-in expectations on five million rows, beside Great Expectations' own Spark engine.
 */
final class SuiteBenchmark {
  private SuiteBenchmark() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    bench.store(
        "orders",
        """
        SELECT id, 'c' || pmod(hash(id), 50000) AS customer, element_at(array('new', 'paid', 'sent'), int(id % 3) + 1) AS state,
          round(50 + 10 * randn(1), 2) AS price, round(30 + 5 * randn(2), 2) AS cost, IF(id % 100 = 0, NULL, id % 9 + 1) AS items, string(NULL) AS note
        FROM range(0, 5000000, 1, 4)\
        """);
    String suite = bench.path("suite.json");
    Path log = Programs.ROOT.resolve("integration-tests/target/suite-benchmark.log");
    Process python =
        Programs.command(
                Path.of(bench.path("")),
                Programs.tool("python"),
                Programs.ROOT.resolve("integration-tests/python/suite_benchmark.py"),
                bench.path("orders"),
                suite)
            .redirectError(log.toFile())
            .start();
    try (PrintWriter requests = new PrintWriter(python.outputWriter(UTF_8), true);
        BufferedReader answers = python.inputReader(UTF_8)) {
      List<Bench.Timing> timings =
          Bench.inTurns(
              8,
              new Bench.Work("Great Expectations", () -> validateInPython(requests, answers, log)),
              new Bench.Work("validate_suite", () -> validate(bench.spark(), suite)));
      Bench.ratio(timings.get(0), timings.get(1));
    } finally {
      python.waitFor();
    }
  }

  private static void validateInPython(PrintWriter requests, BufferedReader answers, Path log) {
    requests.println();
    if (answers.lines().noneMatch("validated"::equals)) {
      throw new IllegalStateException("Great Expectations failed; see " + log);
    }
  }

  private static void validate(SparkSession spark, String suite) {
    Dataset<Row> results =
        spark.sql(
            "SELECT * FROM validate_suite(TABLE(orders), suite => :suite) WHERE error IS NULL",
            Map.<String, Object>of("suite", suite));
    if (results.count() != 20) {
      throw new IllegalStateException("Not every expectation ran");
    }
  }
}
