package io.oddment.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/** How well and how fast {@code kmeans_anomaly} finds labelled rows, beside an isolation forest. */
final class TabularBenchmark {
  private static final String CLEAN_HALF = "NOT bad AND pmod(xxhash64(*), 2) = 0";
  private static final String NOVELTY = ", baseline => TABLE(clean), scoring => 'novelty'";

  private final SparkSession spark;
  private final Map<String, List<double[]>> figures = new LinkedHashMap<>();

  private TabularBenchmark(SparkSession spark) {
    this.spark = spark;
  }

  static void run(Bench bench, Optional<Path> data) throws IOException {
    if (data.isEmpty()) {
      System.out.println("Not run: it needs --data FOLDER, with tabular/ and network/ in it.");
      return;
    }
    TabularBenchmark benchmark = new TabularBenchmark(bench.spark());
    try (Stream<Path> files = Files.list(data.get().resolve("tabular"))) {
      files.sorted().forEach(benchmark::table);
    }
    benchmark.network(data.get().resolve("network"));
    benchmark.figures.forEach(TabularBenchmark::print);
  }

  /** The table as it is; then half of its normal rows as the baseline for the rest. */
  private void table(Path file) {
    Dataset<Row> whole = load("whole", file, "label = 1");
    whole.where(CLEAN_HALF).createOrReplaceTempView("clean");
    whole.where("NOT (" + CLEAN_HALF + ")").createOrReplaceTempView("rest");
    kmeans("tables", "whole", "");
    kmeans("tables, 'high'", "whole", ", sensitivity => 'high'");
    forest("tables, isolation forest", "whole", "whole");
    kmeans("clean half, 'novelty'", "rest", NOVELTY);
    forest("clean half, isolation forest", "rest", "clean");
    spark.catalog().clearCache();
  }

  private void network(Path folder) {
    load("clean", folder.resolve("nsl_normal.csv.gz"), "false");
    load("rest", folder.resolve("nsl_test.csv.gz"), "label <> 'normal'");
    kmeans("NSL-KDD", "rest", ", baseline => TABLE(clean)");
    kmeans("NSL-KDD, 'novelty'", "rest", NOVELTY);
    forest("NSL-KDD's numbers, isolation forest", "rest", "clean");
    spark.catalog().clearCache();
  }

  private Dataset<Row> load(String view, Path file, String isBad) {
    Dataset<Row> rows =
        spark
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv(file.toString())
            .withColumn("bad", functions.expr(isBad))
            .drop("label")
            .cache();
    rows.count();
    rows.createOrReplaceTempView(view);
    return rows;
  }

  private void kmeans(String name, String input, String more) {
    judge(
        name,
        () ->
            spark.sql(
                "SELECT * FROM kmeans_anomaly(TABLE(%s), exclude => 'bad'%s)"
                    .formatted(input, more)));
  }

  /** The forest only ranks, so it has no flag. */
  private void forest(String name, String input, String reference) {
    Dataset<Row> rows = spark.table(input);
    List<String> numbers =
        Arrays.stream(rows.schema().fields())
            .filter(field -> field.dataType() instanceof NumericType)
            .map(StructField::name)
            .toList();
    judge(
        name,
        () ->
            rows.withColumn("anomaly_score", IsolationForest.fit(spark.table(reference), numbers))
                .withColumn("is_anomaly", functions.lit(null).cast("boolean")));
  }

  private void judge(String name, Supplier<Dataset<Row>> detector) {
    long start = System.nanoTime();
    Row row =
        detector
            .get()
            .selectExpr(
                "roc_auc(anomaly_score, bad)",
                // The Matthews correlation is Pearson's, of the flag and the label.
                "IF(count(is_anomaly) = 0, NULL, nvl(try_divide(covar_pop(int(is_anomaly),"
                    + " int(bad)), stddev_pop(int(is_anomaly)) * stddev_pop(int(bad))), 0))",
                "avg(IF(bad, int(is_anomaly), NULL))",
                "avg(IF(bad, NULL, int(is_anomaly)))")
            .first();
    double seconds = (System.nanoTime() - start) / 1e9;
    double[] found =
        DoubleStream.concat(
                IntStream.range(0, row.size())
                    .mapToDouble(i -> row.isNullAt(i) ? Double.NaN : row.getDouble(i)),
                DoubleStream.of(seconds))
            .toArray();
    figures.computeIfAbsent(name, key -> new ArrayList<>()).add(found);
  }

  private static void print(String name, List<double[]> tables) {
    IntFunction<DoubleSummaryStatistics> figure =
        i -> tables.stream().mapToDouble(table -> table[i]).summaryStatistics();
    System.out.printf(
        Locale.ROOT,
        "%-36s ROC-AUC %.3f  Matthews %.3f  recall %.3f  normal rows flagged %.4f (at most %.4f) "
            + " %.1f s%n",
        name,
        figure.apply(0).getAverage(),
        figure.apply(1).getAverage(),
        figure.apply(2).getAverage(),
        figure.apply(3).getAverage(),
        figure.apply(3).getMax(),
        figure.apply(4).getSum());
  }
}
