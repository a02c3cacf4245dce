package io.oddment.benchmarks.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** How many planted faults {@code table_anomaly} finds in real tables, and how quiet it stays. */
public final class FaultBenchmark {
  private static final String EXTENSION = ".csv.gz";

  /** A year has room for only about three faults of each kind, too few to judge by. */
  private static final int SEEDS = 3;

  private FaultBenchmark() {}

  /** Prints a line for each file in the data folder's {@code tables}. */
  public static void run(SparkSession spark, Optional<Path> data) throws IOException {
    if (data.isEmpty()) {
      return;
    }
    for (Path file : tableFiles(data.orElseThrow().resolve("tables"))) {
      String name = file.getFileName().toString().replace(EXTENSION, "");
      System.out.printf(
          Locale.ROOT, "%-16s %s%n", name, score(spark, Table.read(spark, file)).summary());
    }
  }

  private static List<Path> tableFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(EXTENSION)).sorted().toList();
    }
  }

  private static Score score(SparkSession spark, Table clean) {
    Score score = new Score();
    for (Fault.Severity severity : Fault.Severity.values()) {
      for (int seed = 0; seed < SEEDS; seed++) {
        Trial trial = Trial.plant(clean, severity, seed);
        score.add(trial, Monitor.flags(spark, trial.table()));
      }
    }
    return score;
  }
}
