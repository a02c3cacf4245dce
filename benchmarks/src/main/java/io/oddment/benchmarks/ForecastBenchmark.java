package io.oddment.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** {@code forecast_series} on the series of forecasting competitions, beside statsforecast. */
final class ForecastBenchmark {
  private static final Path ROOT = Path.of(System.getProperty("oddment.root", "."));

  /**
   * So that the start of a job does not count for more than the series, as it does not for the
   * peer.
   */
  private static final int COPIES = 50;

  /** The season by which MASE is scaled, and the time of the position p. */
  private record Step(int season, String time) {}

  private static final Map<String, Step> STEPS =
      Map.of(
          "yearly", new Step(1, "add_months(DATE'1950-01-01', 12 * p)"),
          "quarterly", new Step(4, "add_months(DATE'1950-01-01', 3 * p)"),
          "monthly", new Step(12, "add_months(DATE'1950-01-01', p)"),
          "weekly", new Step(1, "date_add(DATE'1950-01-02', 7 * p)"),
          "daily", new Step(7, "date_add(DATE'1996-03-17', p)"),
          "hourly", new Step(24, "TIMESTAMP_NTZ'2015-01-01' + make_dt_interval(0, p)"));

  /** MASE, and the share of the coming values that lie within the bounds. */
  private static final String SCORE =
      """
      WITH scales AS (
        SELECT series, avg(abs(value - earlier)) AS scale
        FROM (SELECT *, lag(value, %2$d) OVER (PARTITION BY series ORDER BY p) AS earlier FROM %1$s WHERE is_future = 0) GROUP BY series)
      SELECT avg(abs(value - expected_value) / scale), avg(int(value BETWEEN lower_bound AND upper_bound))
      FROM %1$s JOIN forecasts USING (series, %3$s) JOIN scales USING (series)\
      """;

  private ForecastBenchmark() {}

  /** Takes every file of the folder {@code forecasts}, whose name ends in its step. */
  static void run(Bench bench, Optional<Path> data) throws IOException, InterruptedException {
    if (data.isEmpty()) {
      System.out.println("This benchmark needs --data.");
      return;
    }
    List<Path> files;
    try (Stream<Path> listed = Files.list(data.get().resolve("forecasts"))) {
      files = listed.sorted().toList();
    }
    for (Path file : files) {
      measure(bench, file);
    }
  }

  private static void measure(Bench bench, Path file) throws IOException, InterruptedException {
    SparkSession spark = bench.spark();
    String name = file.getFileName().toString().replace(".csv.gz", "");
    Step step = requireNonNull(STEPS.get(name.substring(name.indexOf('_') + 1)), name);
    spark
        .read()
        .schema("series STRING, p INT, value DOUBLE, is_future INT")
        .option("header", true)
        .csv(file.toString())
        .createOrReplaceTempView("given");
    bench.store(name, "SELECT *, " + step.time() + " AS ts FROM given");
    long horizon =
        spark
            .sql("SELECT sum(is_future) DIV count(DISTINCT series) FROM " + name)
            .first()
            .getLong(0);
    String call =
        "SELECT * FROM forecast_series(TABLE(SELECT * FROM %s WHERE is_future = 0), value => value,"
            + " order_by => ts, group_by => '%s', horizon => "
            + horizon
            + ")";
    spark.sql(call.formatted(name, "series")).createOrReplaceTempView("forecasts");
    score(spark, name + ", forecast_series", SCORE.formatted(name, step.season(), "ts"));

    String output = bench.path(name + ".csv");
    double seconds = runPeer(file, step.season(), output);
    spark
        .read()
        .schema(
            "series STRING, p INT, expected_value DOUBLE, lower_bound DOUBLE, upper_bound DOUBLE")
        .csv(output)
        .createOrReplaceTempView("forecasts");
    score(spark, name + ", AutoETS and AutoTheta", SCORE.formatted(name, step.season(), "p"));
    if (step.season() == 12) {
      bench.store(name + "_copies", "SELECT * FROM " + name + ", range(" + COPIES + ")");
      Bench.Timing ours =
          Bench.time(
              COPIES + " copies of them, on two cores",
              3,
              bench.query(call.formatted(name + "_copies", "series, id")));
      Bench.Timing theirs =
          new Bench.Timing("statsforecast, scaled to the same", seconds * COPIES / 2, 0);
      theirs.print();
      Bench.ratio(theirs, ours);
    }
  }

  private static void score(SparkSession spark, String name, String query) {
    Row scores = spark.sql(query).first();
    System.out.printf(
        Locale.ROOT,
        "%-52s MASE %.3f, coverage %.3f%n",
        name,
        scores.getDouble(0),
        scores.getDouble(1));
  }

  /** Returns the seconds that it took on one core. */
  private static double runPeer(Path file, int season, String output)
      throws IOException, InterruptedException {
    Path venv = ROOT.resolve("benchmarks/target/venv");
    Process install =
        new ProcessBuilder(
                ROOT.resolve("integration-tests/install-tools").toString(),
                venv.toString(),
                "../benchmarks/requirements.txt")
            .inheritIO()
            .start();
    if (install.waitFor() != 0) {
      throw new IOException("Could not install statsforecast");
    }
    Process python =
        new ProcessBuilder(
                venv.resolve("bin/python").toString(),
                ROOT.resolve("benchmarks/forecast_peer.py").toString(),
                file.toString(),
                Integer.toString(season),
                output)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String seconds = new String(python.getInputStream().readAllBytes(), UTF_8);
    if (python.waitFor() != 0) {
      throw new IOException("statsforecast failed on " + file);
    }
    return Double.parseDouble(seconds.strip());
  }
}
