package io.oddment.benchmarks;

import static java.util.stream.Collectors.joining;

import io.oddment.spark.catalyst.column.Columns;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.ml.feature.OneHotEncoder;
import org.apache.spark.ml.feature.StandardScaler;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Fitting and scoring the KDD Cup 1999 connections, beside an ordinary MLlib pipeline. */
final class KMeansBenchmark {
  private static final String[] TEXT = {"protocol_type", "service", "flag"};
  private static final int K = 150;

  private KMeansBenchmark() {}

  static void run(Bench bench, Optional<Path> data) {
    if (data.isEmpty()) {
      System.out.println("Not run: it needs --data FOLDER, with network/kdd10.csv.gz in it.");
      return;
    }
    Dataset<Row> raw =
        bench
            .spark()
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv(data.get().resolve("network/kdd10.csv.gz").toString())
            .drop("label");
    raw.createOrReplaceTempView("raw");
    String[] numbers =
        Arrays.stream(raw.columns())
            .filter(name -> !List.of(TEXT).contains(name))
            .toArray(String[]::new);
    String jittered =
        Arrays.stream(numbers)
            .map(name -> name + " * (1 + 0.01 * randn(" + name.hashCode() + ")) AS " + name)
            .collect(joining(", "));
    bench.store("kdd", "SELECT /*+ REPARTITION(2) */ * FROM raw");
    bench.store(
        "kdd_x10",
        "SELECT /*+ REPARTITION(8) */ "
            + String.join(", ", TEXT)
            + ", "
            + jittered
            + " FROM kdd LATERAL VIEW explode(sequence(1, 10)) copies");
    compare(bench, "kdd", numbers);
    compare(bench, "kdd_x10", numbers);
  }

  private static void compare(Bench bench, String view, String[] numbers) {
    Dataset<Row> rows = bench.spark().table(view);
    double[] cost = new double[1];
    Bench.Work mllib =
        new Bench.Work(
            "MLlib pipeline, " + view,
            () -> {
              PipelineModel model = pipeline(numbers).fit(rows);
              Bench.consume(
                  model
                      .transform(rows)
                      .select(
                          Columns.array(
                              Stream.concat(Arrays.stream(rows.columns()), Stream.of("prediction"))
                                  .map(functions::col)
                                  .toList())));
              cost[0] = ((KMeansModel) model.stages()[4]).summary().trainingCost();
            });
    String call = " FROM kmeans_anomaly(TABLE(" + view + "), k => " + K + ", max_iterations => 20)";
    Bench.compare(3, bench.query("kmeans_anomaly, " + view, "SELECT *" + call), mllib);
    double ours =
        bench
            .spark()
            .sql("SELECT avg(cluster_distance * cluster_distance)" + call)
            .first()
            .getDouble(0);
    System.out.printf(
        Locale.ROOT,
        "    mean squared distance: ours %.3f, MLlib's %.3f%n",
        ours,
        cost[0] / rows.count());
  }

  private static Pipeline pipeline(String[] numbers) {
    String[] indexed = Arrays.stream(TEXT).map(name -> name + "_index").toArray(String[]::new);
    String[] encoded = Arrays.stream(TEXT).map(name -> name + "_vector").toArray(String[]::new);
    return new Pipeline()
        .setStages(
            new PipelineStage[] {
              new StringIndexer().setInputCols(TEXT).setOutputCols(indexed),
              new OneHotEncoder().setInputCols(indexed).setOutputCols(encoded).setDropLast(false),
              new VectorAssembler()
                  .setInputCols(
                      Stream.concat(Arrays.stream(numbers), Arrays.stream(encoded))
                          .toArray(String[]::new))
                  .setOutputCol("raw"),
              new StandardScaler().setInputCol("raw").setOutputCol("features"),
              new KMeans().setK(K).setMaxIter(20).setSeed(0)
            });
  }
}
