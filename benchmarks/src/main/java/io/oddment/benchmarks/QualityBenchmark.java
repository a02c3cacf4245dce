package io.oddment.benchmarks;

import com.amazon.randomcutforest.parkservices.AnomalyDescriptor;
import com.amazon.randomcutforest.parkservices.ThresholdedRandomCutForest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.spark.sql.Row;

/** How well the detectors for series find the labelled anomalies of real data, beside two peers. */
final class QualityBenchmark {
  private static final String CALL =
      "%s(TABLE(t), value => 'value', order_by => 'ts', group_by => 'series'%s)";

  /** The readings that the forest sees at a time. */
  private static final int SHINGLE = 8;

  private QualityBenchmark() {}

  static void run(Bench bench, Optional<Path> data) {
    for (String name :
        data.isEmpty() ? List.<String>of() : List.of("river", "tide", "kpi", "web", "nab")) {
      load(bench, data.orElseThrow(), name, "");
      print(name + ", robust", verdicts(bench, CALL.formatted("arima_anomaly", "")));
      List<List<SeriesScores.Verdict>> causal =
          verdicts(bench, CALL.formatted("arima_anomaly", ", lookahead => 0"));
      print(name + ", robust, lookahead 0", causal);
      print(name + ", three sigma", verdicts(bench, CALL.formatted("outlier_sigma", "")));
      print(
          name + ", Random Cut Forest",
          causal.parallelStream().map(QualityBenchmark::byForest).toList());
    }
  }

  /** Daily totals, whose faults are single days and so are counted by the row. */
  static void totals(Bench bench, Optional<Path> data) {
    data.ifPresent(folder -> load(bench, folder, "business", ", holiday INT"));
    for (String arguments :
        data.isEmpty()
            ? List.<String>of()
            : List.of("", ", lookahead => 0", ", holidays => 'US'")) {
      Row figures =
          bench
              .spark()
              .sql(
                  "SELECT 2D * count_if(is_anomaly AND label = 1) / (count_if(is_anomaly AND label"
                      + " >= 0) + count_if(label = 1)), avg(int(is_anomaly)) FILTER (WHERE label ="
                      + " 1), avg(int(NOT is_anomaly)) FILTER (WHERE holiday = 1) FROM "
                      + CALL.formatted("arima_anomaly", arguments))
              .first();
      System.out.printf(
          Locale.ROOT,
          "%-30s F1 %.3f, faults found %.3f, holidays passed %.3f%n",
          "business" + arguments,
          figures.getDouble(0),
          figures.getDouble(1),
          figures.getDouble(2));
    }
  }

  private static void load(Bench bench, Path data, String name, String moreColumns) {
    bench
        .spark()
        .read()
        .option("header", true)
        .schema("series STRING, ts TIMESTAMP_NTZ, value DOUBLE, label INT" + moreColumns)
        .csv(data.resolve("series/" + name + ".csv.gz").toString())
        .where("value IS NOT NULL")
        .createOrReplaceTempView("t");
  }

  /** The series in order of name, each in order of time. */
  private static List<List<SeriesScores.Verdict>> verdicts(Bench bench, String call) {
    Map<String, List<SeriesScores.Verdict>> series = new TreeMap<>();
    for (Row row :
        bench
            .spark()
            .sql(
                "SELECT series, value, nvl(label, -1), nvl(anomaly_score, -1), is_anomaly FROM "
                    + call
                    + " SORT BY series, ts")
            .collectAsList()) {
      series
          .computeIfAbsent(row.getString(0), unused -> new ArrayList<>())
          .add(
              new SeriesScores.Verdict(
                  row.getDouble(1), row.getInt(2), row.getDouble(3), row.getBoolean(4)));
    }
    return List.copyOf(series.values());
  }

  /** Amazon's thresholded forest, with its own defaults. It is causal. */
  private static List<SeriesScores.Verdict> byForest(List<SeriesScores.Verdict> series) {
    ThresholdedRandomCutForest forest =
        ThresholdedRandomCutForest.builder()
            .dimensions(SHINGLE)
            .shingleSize(SHINGLE)
            .internalShinglingEnabled(true)
            .randomSeed(1)
            .build();
    List<SeriesScores.Verdict> verdicts = new ArrayList<>();
    for (SeriesScores.Verdict row : series) {
      AnomalyDescriptor result = forest.process(new double[] {row.value()}, verdicts.size());
      verdicts.add(
          new SeriesScores.Verdict(
              row.value(), row.label(), result.getRCFScore(), result.getAnomalyGrade() > 0));
    }
    return verdicts;
  }

  private static void print(String name, List<List<SeriesScores.Verdict>> series) {
    System.out.printf(Locale.ROOT, "%-30s %s%n", name, SeriesScores.of(series));
  }
}
