package io.oddment.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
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
  private static final Path ROOT = Path.of(System.getProperty("oddment.root", "."));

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
    Path log = ROOT.resolve("benchmarks/target/suite-benchmark.log");
    Process python = startPython(bench, suite, log);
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

  /** Great Expectations comes from the virtual environment of the integration tests. */
  private static Process startPython(Bench bench, String suite, Path log)
      throws IOException, InterruptedException {
    Path venv = ROOT.resolve("integration-tests/target/venv");
    String install = ROOT.resolve("integration-tests/install-tools").toString();
    if (new ProcessBuilder(install, venv.toString()).inheritIO().start().waitFor() != 0) {
      throw new IllegalStateException("Could not install Great Expectations");
    }
    ProcessBuilder python =
        new ProcessBuilder(
            venv.resolve("bin/python").toString(),
            ROOT.resolve("benchmarks/suite_benchmark.py").toString(),
            bench.path("orders"),
            suite);
    python
        .environment()
        .putAll(
            Map.of(
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "GX_ANALYTICS_ENABLED",
                "false"));
    return python.directory(new File(bench.path(""))).redirectError(log.toFile()).start();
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
