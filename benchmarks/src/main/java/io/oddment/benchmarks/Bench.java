package io.oddment.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** A session, a scratch folder and a stopwatch. */
final class Bench implements AutoCloseable {
  static final long READINGS = 18_910_864;
  static final int STATIONS = 69;

  private final Path folder;
  private @Nullable SparkSession session;

  record Work(String name, Runnable action) {}

  record Timing(String name, double seconds, double firstSeconds) {
    void print() {
      String first =
          firstSeconds > seconds
              ? String.format(Locale.ROOT, " (first round %.2f s)", firstSeconds)
              : "";
      System.out.printf(Locale.ROOT, "%-52s %8.2f s%s%n", name, seconds, first);
    }
  }

  Bench() throws IOException {
    this.folder = Files.createTempDirectory("oddment-benchmark");
  }

  SparkSession spark() {
    if (session == null) {
      session =
          SparkSession.builder()
              .master("local[2]")
              .config("spark.ui.enabled", false)
              .config("spark.driver.host", "127.0.0.1")
              .config("spark.sql.shuffle.partitions", 16)
              .config("spark.sql.warehouse.dir", path("warehouse"))
              .getOrCreate();
    }
    return session;
  }

  String path(String name) {
    return folder.resolve(name).toString();
  }

  /** Stores a query as Parquet, once, and makes it a view. */
  void store(String view, String query) {
    if (!Files.exists(folder.resolve(view))) {
      spark().sql(query).write().parquet(path(view));
      spark().read().parquet(path(view)).createOrReplaceTempView(view);
    }
  }

  /**
   * The view {@code readings}: river levels rounded to a centimetre, as they arrive, with rare
   * spikes.
   */
  void storeReadings() {
    store(
        "readings",
        "SELECT CAST(id % "
            + STATIONS
            + " AS INT) AS station, timestamp_seconds(1400000000 + id DIV "
            + STATIONS
            + " * 300) AS ts,"
            + " round(10 + id % "
            + STATIONS
            + " + sin(id / 200000 + id % "
            + STATIONS
            + ") + 0.006 * randn(1) + IF(rand(2) < 0.001, 5, 0), 2) AS level"
            + " FROM range(0, "
            + READINGS
            + ", 1, 8)");
  }

  /** Computes every column of every row, and stores nothing. */
  Runnable query(String sql) {
    return () -> consume(spark().sql(sql));
  }

  Work query(String name, String sql) {
    return new Work(name, query(sql));
  }

  static void consume(Dataset<Row> rows) {
    rows.write().format("noop").mode(SaveMode.Overwrite).save();
  }

  /** The best of some rounds, so that compilation and a noisy neighbour are left out. */
  static Timing time(String name, int rounds, Runnable work) {
    return inTurns(rounds, new Work(name, work)).get(0);
  }

  /** Times pieces of work in turns, so that a slow spell of the machine falls on all of them. */
  static List<Timing> inTurns(int rounds, Work... works) {
    double[][] seconds = new double[works.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < works.length; i++) {
        // No work pays for the garbage of the one before.
        System.gc();
        long start = System.nanoTime();
        works[i].action().run();
        seconds[i][round] = (System.nanoTime() - start) / 1e9;
      }
    }
    List<Timing> timings =
        IntStream.range(0, works.length)
            .mapToObj(
                i ->
                    new Timing(
                        works[i].name(),
                        Arrays.stream(seconds[i]).min().orElseThrow(),
                        seconds[i][0]))
            .toList();
    timings.forEach(Timing::print);
    return timings;
  }

  /** Prints the time of each piece of work as a multiple of the baseline's. */
  static void compare(int rounds, Work baseline, Work... others) {
    List<Timing> timings = inTurns(rounds, ArrayUtils.insert(0, others, baseline));
    timings.stream().skip(1).forEach(timing -> ratio(timing, timings.get(0)));
  }

  static void ratio(Timing top, Timing bottom) {
    System.out.printf(
        Locale.ROOT,
        "    %s / %s = %.2f%n",
        top.name(),
        bottom.name(),
        top.seconds() / bottom.seconds());
  }

  @Override
  public void close() throws IOException {
    if (session != null) {
      session.stop();
    }
    org.apache.commons.io.FileUtils.deleteDirectory(folder.toFile());
  }
}
