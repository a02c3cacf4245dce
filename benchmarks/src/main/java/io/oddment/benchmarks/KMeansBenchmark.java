package io.oddment.benchmarks;

import static java.util.stream.Collectors.joining;

import dev.ludovic.netlib.blas.BLAS;
import io.oddment.core.Wording;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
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
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Fitting and scoring the KDD Cup 1999 connections, beside an MLlib pipeline at its best settings.
 */
final class KMeansBenchmark {
  private static final String[] TEXT = {"protocol_type", "service", "flag"};
  private static final int K = 150;

  /**
   * How MLlib runs. Its block solver reaches a native BLAS only with dense vectors, which centring
   * makes.
   */
  enum Solver {
    ROWS("row", false),
    SPARSE_BLOCKS("block", false),
    DENSE_BLOCKS("block", true);

    private final String option;
    private final boolean centered;

    Solver(String option, boolean centered) {
      this.option = option;
      this.centered = centered;
    }
  }

  private KMeansBenchmark() {}

  /** Takes 1 for the connections themselves, or a number of jittered copies. */
  static void run(Bench bench, Optional<Path> data, int copies) {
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
    String[] numbers = numbersOf(raw);
    String jittered =
        Arrays.stream(numbers)
            .map(name -> name + " * (1 + 0.01 * randn(" + name.hashCode() + ")) AS " + name)
            .collect(joining(", "));
    bench.store("kdd", "SELECT /*+ REPARTITION(2) */ * FROM raw");
    Solver solver = fastestSolver(bench, "kdd");
    if (copies == 1) {
      compare(bench, "kdd", solver, 6);
      return;
    }
    bench.store(
        "kdd_x" + copies,
        "SELECT /*+ REPARTITION(8) */ "
            + String.join(", ", TEXT)
            + ", "
            + jittered
            + " FROM kdd LATERAL VIEW explode(sequence(1, "
            + copies
            + ")) copies");
    compare(bench, "kdd_x" + copies, solver, 2);
  }

  /** Each task sends all of its 5,000 rows as its sample, which is 3.5 GB in all. */
  static void partitions(Bench bench) {
    String rows =
        IntStream.range(0, 40)
            .mapToObj(d -> "hash(id, " + d + ") / 2e9 AS x" + d)
            .collect(joining(", ", "SELECT ", " FROM range(0, 10000000, 1, 2000)"));
    Bench.time(
        "2,000 partitions", 1, bench.query("SELECT * FROM kmeans_anomaly(TABLE(" + rows + "))"));
  }

  static Solver fastestSolver(Bench bench, String view) {
    System.out.println("MLlib's BLAS: " + BLAS.getInstance().getClass().getSimpleName());
    List<Solver> solvers = List.of(Solver.values());
    List<Bench.Timing> timings =
        Bench.inTurns(
            2,
            solvers.stream()
                .map(solver -> mllib(bench, view, solver, cost -> {}))
                .toArray(Bench.Work[]::new));
    return solvers.get(
        timings.indexOf(
            Collections.min(timings, Comparator.comparingDouble(Bench.Timing::seconds))));
  }

  static void compare(Bench bench, String view, Solver solver, int rounds) {
    // The filter and the join keep every row. Only the join makes Spark build rows.
    String call = "SELECT * FROM kmeans_anomaly(TABLE(%s), k => " + K + ", max_iterations => 20)";
    String filtered = "SELECT * FROM " + view + " WHERE duration > -1";
    String joined =
        "SELECT * FROM "
            + view
            + " LEFT SEMI JOIN VALUES 'tcp', 'udp', 'icmp' AS p(protocol_type) USING"
            + " (protocol_type)";
    double[] cost = new double[1];
    List<Bench.Timing> timings =
        Bench.inTurns(
            rounds,
            mllib(bench, view, solver, total -> cost[0] = total),
            bench.query("kmeans_anomaly, " + view, call.formatted(view)),
            bench.query("kmeans_anomaly over a filter", call.formatted(filtered)),
            bench.query("kmeans_anomaly over a join", call.formatted(joined)));
    timings.stream().skip(1).forEach(ours -> Bench.ratio(timings.get(0), ours));
    // With 'nearest', the space is standardised as MLlib's is.
    double ours =
        bench
            .spark()
            .sql(
                "SELECT cost FROM kmeans_evaluate(TABLE(%s), k => array(%d), scoring => 'nearest')"
                    .formatted(view, K))
            .first()
            .getDouble(0);
    System.out.printf(
        Locale.ROOT,
        "    mean squared distance: ours %.3f, MLlib's %.3f%n",
        ours,
        cost[0] / bench.spark().table(view).count());
    Bench.compare(
        rounds,
        bench.query(
            "default arguments, " + view, "SELECT * FROM kmeans_anomaly(TABLE(" + view + "))"),
        bench.query(
            "'novelty'",
            "SELECT * FROM kmeans_anomaly(TABLE(" + view + "), scoring => 'novelty')"));
  }

  static Bench.Work mllib(Bench bench, String view, Solver solver, DoubleConsumer cost) {
    Dataset<Row> rows = bench.spark().table(view);
    Column[] returned =
        Stream.concat(Arrays.stream(rows.columns()), Stream.of("prediction"))
            .map(functions::col)
            .toArray(Column[]::new);
    return new Bench.Work(
        "MLlib by " + Wording.label(solver) + ", " + view,
        () -> {
          PipelineModel model = pipeline(numbersOf(rows), solver).fit(rows);
          Bench.consume(model.transform(rows).select(returned));
          cost.accept(((KMeansModel) model.stages()[4]).summary().trainingCost());
        });
  }

  private static String[] numbersOf(Dataset<Row> rows) {
    return Arrays.stream(rows.columns())
        .filter(name -> !List.of(TEXT).contains(name))
        .toArray(String[]::new);
  }

  private static Pipeline pipeline(String[] numbers, Solver solver) {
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
              new StandardScaler()
                  .setInputCol("raw")
                  .setOutputCol("features")
                  .setWithMean(solver.centered),
              new KMeans().setK(K).setMaxIter(20).setSeed(0).setSolver(solver.option)
            });
  }
}
