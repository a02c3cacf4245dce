package io.oddment.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** How well the detectors find planted faults and, given a data folder, labelled real ones. */
final class QualityBenchmark {
  private static final String SERIES =
      "(TABLE(%s), value => 'value', order_by => 'ts', group_by => 'series'%s)";
  private static final List<String> BACKGROUNDS =
      List.of("noise", "trend", "walk", "sine", "counts", "season");
  private static final List<String> FAULTS =
      List.of("none", "spike", "short", "plateau", "bump", "burst", "stuck");
  private static final int LENGTH = 6000;
  private static final int SEASON = 48;

  private QualityBenchmark() {}

  static void run(Bench bench, Optional<Path> data) throws IOException {
    SparkSession spark = bench.spark();
    for (String fault : FAULTS) {
      List<Row> rows =
          BACKGROUNDS.stream().flatMap(background -> plant(background, fault).stream()).toList();
      spark
          .createDataFrame(
              rows, StructType.fromDDL("series STRING, ts INT, value DOUBLE, label INT"))
          .createOrReplaceTempView("t");
      String seasonal =
          "SELECT * FROM arima_anomaly"
              + SERIES.formatted(
                  "SELECT * FROM t WHERE series = 'season'", ", season_length => " + SEASON);
      score(
          spark,
          "planted " + fault + ", robust",
          "("
              + seasonal
              + " UNION ALL SELECT * FROM arima_anomaly"
              + SERIES.formatted("SELECT * FROM t WHERE series <> 'season'", "")
              + ")");
    }
    if (data.isPresent()) {
      series(spark, data.get());
      tables(spark, data.get());
    }
  }

  /** Unit noise on a background, with a fault of 6 to 12 deviations every 300 to 500 readings. */
  private static List<Row> plant(String background, String fault) {
    Random random = new Random(background.hashCode() + 1);
    double[] values = new double[LENGTH];
    int[] labels = new int[LENGTH];
    for (int t = 1; t < LENGTH; t++) {
      double level =
          switch (background) {
            case "trend" -> 0.05 * t;
            case "walk" -> values[t - 1];
            case "sine" -> 20 * Math.sin(t * Math.PI / SEASON);
            case "counts" -> 3 * Math.sin(t / 50.0);
            case "season" ->
                20 * Math.sin(2 * t * Math.PI / SEASON) + (t % SEASON == 9 ? 30 : 0) + 0.01 * t;
            default -> 0;
          };
      values[t] =
          background.equals("counts")
              ? Math.rint(level + random.nextGaussian())
              : level + random.nextGaussian();
    }
    for (int start = 400;
        !fault.equals("none") && start < LENGTH - 100;
        start += random.nextInt(300, 500)) {
      int length =
          fault.equals("spike")
              ? 1
              : fault.equals("short") ? random.nextInt(2, 6) : random.nextInt(15, 50);
      double height = (random.nextBoolean() ? 1 : -1) * random.nextDouble(6, 12);
      for (int i = 0; i < length; i++) {
        labels[start + i] = 1;
        double clean = values[start + i];
        values[start + i] =
            switch (fault) {
              case "burst" -> clean + height * random.nextGaussian();
              case "bump" -> clean + height * 1.5 * Math.sin(Math.PI * (i + 1) / (length + 1));
              case "stuck" -> values[start - 1];
              default -> clean + height;
            };
      }
    }
    return IntStream.range(0, LENGTH)
        .mapToObj(t -> RowFactory.create(background, t, values[t], labels[t]))
        .toList();
  }

  private static void series(SparkSession spark, Path data) {
    for (String name : List.of("river", "tide", "taxi")) {
      spark
          .read()
          .option("header", true)
          .schema("series STRING, ts TIMESTAMP_NTZ, value DOUBLE, label INT")
          .csv(data.resolve("series/" + name + ".csv.gz").toString())
          .createOrReplaceTempView("t");
      String season = name.equals("taxi") ? ", season_length => 336" : "";
      score(spark, name + ", robust", "arima_anomaly" + SERIES.formatted("t", season));
      if (name.equals("tide")) {
        score(
            spark,
            name + ", robust, min_change 0.02",
            "arima_anomaly" + SERIES.formatted("t", ", min_change => 0.02"));
      }
      score(
          spark,
          name + ", robust, lookahead 0",
          "arima_anomaly" + SERIES.formatted("t", season + ", lookahead => 0"));
      score(
          spark,
          name + ", classic",
          "arima_anomaly" + SERIES.formatted("t", ", method => 'classic'"));
      score(spark, name + ", three sigma", "outlier_sigma" + SERIES.formatted("t", ""));
    }
  }

  /**
   * Average precision is the mean over the series that have faults; the other figures pool all
   * rows.
   */
  private static void score(SparkSession spark, String name, String call) {
    Row row =
        spark
            .sql(
                """
                SELECT nvl(avg(ap), double('NaN')), nvl(try_divide(sum(tp), sum(flags)), double('NaN')),
                  nvl(try_divide(sum(tp), sum(faults)), double('NaN')),
                  nvl(try_divide(2 * sum(tp), sum(flags) + sum(faults)), double('NaN')), sum(flags) - sum(tp)
                FROM (SELECT avg(IF(label = 1, precision, NULL)) ap, count_if(is_anomaly AND label = 1) tp, count_if(is_anomaly) flags, sum(label) faults
                  FROM (SELECT *, avg(label) OVER (PARTITION BY series ORDER BY anomaly_score DESC) precision FROM CALL WHERE label IS NOT NULL) GROUP BY series)\
                """
                    .replace("CALL", call))
            .first();
    System.out.printf(
        Locale.ROOT,
        "%-36s AP %.3f  precision %.3f  recall %.3f  F1 %.3f  false alarms %d%n",
        name,
        row.<Double>getAs(0),
        row.<Double>getAs(1),
        row.<Double>getAs(2),
        row.<Double>getAs(3),
        row.getLong(4));
  }

  private static void tables(SparkSession spark, Path data) throws IOException {
    try (Stream<Path> files = Files.list(data.resolve("tabular"))) {
      summarize(
          "tabular",
          files
              .map(file -> judge(spark, "label = 1", "", Map.of("file", file.toString())))
              .toList());
    }
    summarize(
        "NSL-KDD",
        List.of(
            judge(
                spark,
                "label <> 'normal'",
                ", baseline => TABLE(SELECT * FROM read_csv(:normal))",
                Map.of(
                    "file",
                    data.resolve("network/nsl_test.csv.gz").toString(),
                    "normal",
                    data.resolve("network/nsl_normal.csv.gz").toString()))));
  }

  /** The ROC-AUC, and the flagged shares of the normal rows and of the anomalies. */
  private static Row judge(
      SparkSession spark, String isBad, String more, Map<String, Object> files) {
    return spark
        .sql(
            """
            SELECT roc_auc(anomaly_score, bad), avg(IF(bad, NULL, int(is_anomaly))), avg(IF(bad, int(is_anomaly), NULL))
            FROM (SELECT *, %s AS bad FROM kmeans_anomaly(TABLE(SELECT * FROM read_csv(:file)), exclude => 'label'%s))\
            """
                .formatted(isBad, more),
            files)
        .first();
  }

  private static void summarize(String name, List<Row> tables) {
    IntFunction<DoubleSummaryStatistics> figure =
        i -> tables.stream().mapToDouble(table -> table.getDouble(i)).summaryStatistics();
    System.out.printf(
        Locale.ROOT,
        "%-36s ROC-AUC %.3f  normal rows flagged %.4f (at most %.4f)  recall %.3f%n",
        name,
        figure.apply(0).getAverage(),
        figure.apply(1).getAverage(),
        figure.apply(1).getMax(),
        figure.apply(2).getAverage());
  }
}
