package io.oddment.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Two suites on five million rows, beside Great Expectations' own Spark engine. */
final class SuiteBenchmark {
  private static final Path ROOT = Path.of(System.getProperty("oddment.root", "."));

  private static final int ROUNDS = Integer.getInteger("suite.rounds", 7);

  private SuiteBenchmark() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    bench.store(
        "orders",
        """
        SELECT id, 'c' || pmod(hash(id), 50000) AS customer, element_at(array('new', 'paid', 'sent'), int(id % 3) + 1) AS state,
          round(50 + 10 * randn(1), 2) AS price, round(30 + 5 * randn(2), 2) AS cost, IF(id % 100 = 0, NULL, id % 9 + 1) AS items, string(NULL) AS note,
          string(date_add(DATE'2020-01-01', int(id % 1500))) AS day
        FROM range(0, 5000000, 1, 4)\
        """);

    Path log = ROOT.resolve("benchmarks/target/suite-benchmark.log");
    Process python = startPython(bench, log);
    try (PrintWriter requests = new PrintWriter(python.outputWriter(UTF_8), true);
        BufferedReader answers = python.inputReader(UTF_8)) {
      for (String name : System.getProperty("suite.names", "common,varied").split(",", -1)) {
        compare(
            name,
            () -> validateInPython(name, requests, answers, log),
            () -> validate(bench.spark(), bench.path(name + ".json")));
      }
    } finally {
      python.waitFor();
    }
  }

  /**
   * Takes turns, and prints the medians of the rounds after the first, which includes compilation.
   */
  private static void compare(String name, Runnable theirs, Runnable ours) {
    double[] slow = new double[ROUNDS + 1];
    double[] fast = new double[ROUNDS + 1];
    for (int round = 0; round <= ROUNDS; round++) {
      slow[round] = seconds(theirs);
      fast[round] = seconds(ours);
      System.out.printf(
          Locale.ROOT,
          "%s, round %d: %.2f s against %.2f s%n",
          name,
          round,
          fast[round],
          slow[round]);
    }
    Bench.Timing top =
        new Bench.Timing(
            name + ", Great Expectations", new Median().evaluate(slow, 1, ROUNDS), slow[0]);
    Bench.Timing bottom =
        new Bench.Timing(
            name + ", validate_suite", new Median().evaluate(fast, 1, ROUNDS), fast[0]);
    top.print();
    bottom.print();
    Bench.ratio(top, bottom);
  }

  private static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** Great Expectations comes from the virtual environment of the integration tests. */
  private static Process startPython(Bench bench, Path log)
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
            bench.path(""));
    python
        .environment()
        .putAll(
            Map.of(
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "PYSPARK_PYTHON",
                venv.resolve("bin/python").toString(),
                "GX_ANALYTICS_ENABLED",
                "false"));
    return python.directory(new File(bench.path(""))).redirectError(log.toFile()).start();
  }

  private static void validateInPython(
      String name, PrintWriter requests, BufferedReader answers, Path log) {
    requests.println(name);
    if (answers.lines().noneMatch("validated"::equals)) {
      throw new IllegalStateException("Great Expectations failed; see " + log);
    }
  }

  private static void validate(SparkSession spark, String suite) {
    Dataset<Row> results =
        spark.sql(
            "SELECT * FROM validate_suite(TABLE(orders), suite => :suite) WHERE error IS NOT NULL",
            Map.<String, Object>of("suite", suite));
    if (!results.collectAsList().isEmpty()) {
      throw new IllegalStateException("Not every expectation ran");
    }
  }
}
