package io.oddment.benchmarks;

import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;

import io.oddment.core.calendar.TimeAxis;
import io.oddment.core.robust.RobustSettings;
import io.oddment.core.robust.StreamedSeries;
import io.oddment.core.series.TimeScale;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapGroupsWithStateFunction;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.GroupStateTimeout;
import org.apache.spark.sql.streaming.OutputMode;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Micro-batches of {@code arima_anomaly} beside those of a running count by series. Each series has
 * a reading every five minutes, a daily season, rare spikes, and as long a past as is ever kept.
 */
final class StreamBenchmark {
  /** The readings of the youngest series, which has just begun to drop its oldest ones. */
  private static final int PAST = 4800;

  /** A series learns again once in this many readings, so the series have this many ages. */
  private static final int AGES = 1125;

  private static final long STEP_MICROS = 300_000_000;

  /** As many as a double has, so that the values do not pack well. */
  private static final int ALL_DECIMALS = 15;

  private final SparkSession spark;
  private final Path folder;
  private final int series;
  private final int decimals;

  private StreamBenchmark(Bench bench, int series, String store, int decimals) throws IOException {
    this.spark = bench.spark().newSession();
    this.folder = Files.createDirectory(Path.of(bench.path(series + store + decimals)));
    this.series = series;
    this.decimals = decimals;
    String prefix = "spark.sql.streaming.stateStore.";
    spark.conf().set("spark.sql.session.timeZone", "UTC");
    spark
        .conf()
        .set(
            prefix + "providerClass",
            "org.apache.spark.sql.execution.streaming.state." + store + "StateStoreProvider");
    spark.conf().set(prefix + "rocksdb.changelogCheckpointing.enabled", true);
    System.out.printf(Locale.ROOT, "%,d series with %d decimals, %s%n", series, decimals, store);
  }

  static void small(Bench bench) throws IOException, TimeoutException {
    new StreamBenchmark(bench, 2000, "HDFSBacked", 2).run(20, 1);
    new StreamBenchmark(bench, 2000, "HDFSBacked", ALL_DECIMALS).run(20, 1);
  }

  static void large(Bench bench) throws IOException, TimeoutException {
    new StreamBenchmark(bench, 100_000, "RocksDB", 2).run(3, 1, 20);
  }

  private void run(int rounds, int... stepsInBatch) throws IOException, TimeoutException {
    StreamFeed counted = new StreamFeed(spark, folder.resolve("count"), series);
    StreamFeed judged = new StreamFeed(spark, folder.resolve("ours"), series);
    storePast(judged);
    judged
        .rows()
        .selectExpr("series", "step + " + PAST + " + series % " + AGES + " AS place")
        .selectExpr(
            "series",
            "timestamp_micros(" + STEP_MICROS + "L * place) AS ts",
            "round(50 + 10 * sin(place * pi() / 144) + randn(), "
                + decimals
                + ") + IF(rand() < 0.001, 20, 0) AS level")
        .createOrReplaceTempView("live");
    StreamingQuery baseline =
        counted.start(counted.rows().groupBy("series").agg(count(lit(1))), "update");
    StreamingQuery ours =
        judged.start(
            spark.sql(
                "SELECT * FROM arima_anomaly(TABLE(live), value => 'level', order_by => 'ts',"
                    + " group_by => 'series', lookahead => 0)"),
            "append");
    Bench.time("the first micro-batch after a restart", 1, () -> judged.send(ours, 1));
    for (int steps : stepsInBatch) {
      List<Bench.Timing> timings =
          Bench.inTurns(
              rounds,
              new Bench.Work("running count", () -> counted.send(baseline, steps)),
              new Bench.Work(
                  "arima_anomaly, " + steps + " of each series", () -> judged.send(ours, steps)));
      Bench.ratio(timings.get(1), timings.get(0));
      System.out.printf(
          Locale.ROOT, "    %,.0f readings a second%n", series * steps / timings.get(1).seconds());
    }
    Long bytes = ours.lastProgress().stateOperators()[0].customMetrics().get("rocksdbSstFileSize");
    if (bytes != null) {
      System.out.printf(Locale.ROOT, "    RocksDB's files hold %,d MB%n", bytes / 1_000_000);
    }
    baseline.stop();
    ours.stop();
  }

  /**
   * Puts the state of every series into the checkpoint, under the keys of {@code arima_anomaly}.
   * Sending 500 million readings through the query would take an hour.
   */
  private void storePast(StreamFeed feed) throws TimeoutException {
    byte[][] byAge = statesByAge();
    System.out.printf(
        Locale.ROOT,
        "    %,.0f bytes of state for each series%n",
        Arrays.stream(byAge).mapToInt(state -> state.length).average().orElseThrow());
    Broadcast<byte[][]> states =
        JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(byAge);
    FlatMapGroupsWithStateFunction<Row, Row, byte[], Integer> store =
        (key, rows, state) -> {
          state.update(states.value()[key.getInt(0) % AGES]);
          return Collections.emptyIterator();
        };
    Dataset<Integer> nothing =
        feed.rows()
            .groupByKey(
                (MapFunction<Row, Row>) row -> RowFactory.create(row.getInt(0), 0),
                Encoders.row(
                    new StructType()
                        .add("_oddment_group0", DataTypes.IntegerType, false)
                        .add("all", DataTypes.IntegerType, false)))
            .flatMapGroupsWithState(
                store,
                OutputMode.Append(),
                Encoders.BINARY(),
                Encoders.INT(),
                GroupStateTimeout.NoTimeout());
    StreamingQuery query = feed.start(nothing, "append");
    feed.send(query, 1);
    query.stop();
    states.destroy();
  }

  private byte[][] statesByAge() {
    RobustSettings settings =
        RobustSettings.defaults("level", new TimeAxis(TimeScale.WHOLE, ZoneOffset.UTC));
    Random random = new Random(1);
    double scale = Math.pow(10, decimals);
    List<StreamedSeries.Sample> past =
        IntStream.rangeClosed(0, PAST + AGES)
            .mapToObj(
                place -> {
                  double level =
                      50
                          + 10 * Math.sin(place * Math.PI / 144)
                          + random.nextGaussian()
                          + (random.nextDouble() < 0.001 ? 20 : 0);
                  return new StreamedSeries.Sample(
                      STEP_MICROS * place, Math.rint(level * scale) / scale);
                })
            .toList();
    byte[][] states = new byte[AGES][];
    for (int age = 0; age < AGES; age++) {
      StreamedSeries one =
          new StreamedSeries(settings, 0, age == 0 ? new byte[0] : states[age - 1]);
      one.judge(past.subList(age == 0 ? 0 : PAST + age, PAST + age + 1));
      states[age] = one.state();
    }
    return states;
  }
}
