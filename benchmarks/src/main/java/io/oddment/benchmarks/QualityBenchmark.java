package io.oddment.benchmarks;

import static java.util.Objects.requireNonNull;

import com.amazon.randomcutforest.parkservices.AnomalyDescriptor;
import com.amazon.randomcutforest.parkservices.ThresholdedRandomCutForest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
      bench
          .spark()
          .read()
          .option("header", true)
          .schema("series STRING, ts TIMESTAMP_NTZ, value DOUBLE, label INT")
          .csv(data.orElseThrow().resolve("series/" + name + ".csv.gz").toString())
          .where("value IS NOT NULL")
          .createOrReplaceTempView("t");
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

  /** Every third series was held out while the robust method was designed. */
  private static void print(String name, List<List<SeriesScores.Verdict>> series) {
    Map<Boolean, List<List<SeriesScores.Verdict>>> parts =
        IntStream.range(0, series.size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    i -> i % 3 == 2, Collectors.mapping(series::get, Collectors.toList())));
    System.out.printf(
        Locale.ROOT,
        "%-30s all: %s   design: %s   held out: %s%n",
        name,
        SeriesScores.of(series),
        SeriesScores.of(requireNonNull(parts.get(false))),
        SeriesScores.of(requireNonNull(parts.get(true))));
  }
}
