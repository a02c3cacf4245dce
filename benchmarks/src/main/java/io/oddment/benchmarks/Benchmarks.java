package io.oddment.benchmarks;

import static java.util.Objects.requireNonNull;

import io.oddment.benchmarks.faults.FaultBenchmark;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Runs the named benchmarks, or all of them. Each prints ratios to a baseline from the same run.
 */
public final class Benchmarks {
  private Benchmarks() {}

  /** Takes {@code [--data FOLDER] [NAME...]}; docs/figures.md says what the folder holds. */
  public static void main(String[] arguments) throws Exception {
    List<String> names = new ArrayList<>(List.of(arguments));
    Optional<Path> data = Optional.empty();
    int option = names.indexOf("--data");
    if (option >= 0 && option + 1 < names.size()) {
      data = Optional.of(Path.of(names.remove(option + 1)));
      names.remove(option);
    }
    Map<String, Suite> suites = suites(data);
    if (!suites.keySet().containsAll(names)) {
      System.err.println(
          "Usage: benchmarks/run [--data FOLDER] [NAME...], with names from " + suites.keySet());
      System.exit(2);
    }
    try (Bench bench = new Bench()) {
      for (String name : names.isEmpty() ? suites.keySet() : names) {
        System.out.println("\n== " + name);
        requireNonNull(suites.get(name)).run(bench);
      }
    }
  }

  private interface Suite {
    void run(Bench bench) throws Exception;
  }

  private static Map<String, Suite> suites(Optional<Path> data) {
    Map<String, Suite> suites = new LinkedHashMap<>();
    suites.put("quality", bench -> QualityBenchmark.run(bench, data));
    suites.put("totals", bench -> QualityBenchmark.totals(bench, data));
    suites.put("sigma", SeriesBenchmarks::sigma);
    suites.put("arima", SeriesBenchmarks::arima);
    suites.put("daily", SeriesBenchmarks::daily);
    suites.put("stream", StreamBenchmark::small);
    suites.put("stream-large", StreamBenchmark::large);
    suites.put("forecast", bench -> ForecastBenchmark.run(bench, data));
    suites.put("arima-fits", FitBenchmark::run);
    suites.put("scale", SeriesBenchmarks::scale);
    suites.put("kmeans", bench -> KMeansBenchmark.run(bench, data, 1));
    suites.put("kmeans-large", bench -> KMeansBenchmark.run(bench, data, 10));
    suites.put("kmeans-partitions", KMeansBenchmark::partitions);
    suites.put("tabular", bench -> TabularBenchmark.run(bench, data));
    suites.put("kernel", bench -> KernelBenchmark.run());
    suites.put("table", FileBenchmarks::table);
    suites.put("replace", FileBenchmarks::replace);
    suites.put("log", FileBenchmarks::log);
    suites.put("monitor", bench -> MonitorBenchmark.run(bench, data));
    suites.put("faults", bench -> FaultBenchmark.run(bench.spark(), data));
    suites.put("compare", CompareBenchmark::run);
    suites.put("explain", bench -> ExplainBenchmark.run(bench, data));
    suites.put("watch", WatchBenchmark::warehouse);
    suites.put("watch-year", WatchBenchmark::year);
    suites.put("csv", FileBenchmarks::csv);
    suites.put("clean", FileBenchmarks::clean);
    suites.put("suite", SuiteBenchmark::run);
    suites.put("limits", LimitBenchmarks::run);
    return suites;
  }
}
