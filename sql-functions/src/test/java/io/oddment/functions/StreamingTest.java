package io.oddment.functions;

import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.isSpark4;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamingTest {
  @TempDir Path folder;

  @BeforeAll
  static void createRows() {
    view(
        "feed",
        """
        SELECT id, 's' || id % 2 g, TIMESTAMP'2024-01-01' + make_dt_interval(0, 0, int(id DIV 2)) ts, 5 * sin(id / 40) + sin(id * id) / 5 + IF(id % 151 = 150, 9, 0) v FROM range(600)\
        """);
  }

  private void send(String query) {
    sql(query).coalesce(1).write().mode("append").parquet(folder.resolve("in").toString());
  }

  /** Starts the query from its checkpoint, lets it read what was sent, and stops it. */
  private Dataset<Row> process(String call) throws Exception {
    spark()
        .readStream()
        .schema(sql("SELECT * FROM feed").schema())
        .parquet(folder.resolve("in").toString())
        .createOrReplaceTempView("live");
    spark().table("live").withWatermark("ts", "10 minutes").createOrReplaceTempView("marked");
    sql("SELECT * FROM " + call)
        .writeStream()
        .trigger(Trigger.AvailableNow())
        .option("checkpointLocation", folder.resolve("checkpoint").toString())
        .start(folder.resolve("out").toString())
        .awaitTermination();
    return spark().read().parquet(folder.resolve("out").toString());
  }

  @Test
  void robustGivesTheBatchResultAcrossRestartsAndKeepsLateRows() throws Exception {
    String call =
        "arima_anomaly(TABLE(%s), value => 'v', order_by => 'ts', group_by => 'g', lookahead => 0)";
    send("SELECT * FROM feed WHERE id <= 301");
    process(call.formatted("live"));
    send("SELECT * FROM feed WHERE id > 301 UNION ALL SELECT -1, g, ts, v FROM feed WHERE id = 4");
    Dataset<Row> streamed = process(call.formatted("live"));
    assertSameRows(streamed.where("id >= 0"), sql("SELECT * FROM " + call, "feed"));
    assertThat(
            streamed
                .where("is_anomaly OR id < 0")
                .orderBy("id")
                .select("id", "anomaly_status")
                .collectAsList())
        .map(row -> row.mkString("|"))
        .containsExactly("-1|late", "150|ok", "301|ok", "452|ok");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "outlier_sigma | sigma_fit(TABLE(feed), value => v, group_by => g)",
        "kmeans_anomaly | kmeans_fit(TABLE(feed), features => v, group_by => g)",
        "kmeans_anomaly | kmeans_fit(TABLE(feed), features => v, group_by => g, scoring => novelty)"
      })
  void modelsScoreAStream(String detector, String fit) throws Exception {
    String call = detector + "(TABLE(%s), model => TABLE(SELECT * FROM " + fit + "))";
    send("SELECT * FROM feed");
    assertSameRows(process(call.formatted("live")), sql("SELECT * FROM " + call, "feed"));
  }

  @Test
  void aStreamKnowsItsHolidays() throws Exception {
    String call =
        "arima_anomaly(TABLE(SELECT id, date_add(DATE'2024-01-01', int(id)) AS day, 1000 + 9 *"
            + " sin(id * id) - IF(id IN (185, 300, 550), 800, 0) AS v FROM %s), value => 'v',"
            + " order_by => 'day', lookahead => 0, holidays => 'US')";
    send("SELECT * FROM feed WHERE id < 400");
    process(call.formatted("live"));
    send("SELECT * FROM feed WHERE id >= 400");
    Dataset<Row> streamed = process(call.formatted("live"));
    assertSameRows(streamed, sql("SELECT * FROM " + call, "feed"));
    // The other two dips are on 4 July.
    assertThat(streamed.where("is_anomaly").collectAsList())
        .map(row -> row.getLong(0))
        .containsExactly(300L);
  }

  @Test
  void aCheckpointCarriesOnWithAndWithoutDetails() throws Exception {
    String call =
        "arima_anomaly(TABLE(SELECT id, g, ts, IF(id = 250, double('Infinity'), v) AS v FROM %s),"
            + " value => 'v', order_by => 'ts', group_by => 'g', lookahead => 0, details => %s)";
    for (int part = 0; part < 3; part++) {
      send("SELECT * FROM feed WHERE id DIV 200 = " + part);
      process(call.formatted("live", part == 1));
    }
    Dataset<Row> batch = sql("SELECT * FROM " + call, "feed", true);
    Dataset<Row> streamed =
        spark().read().schema(batch.schema()).parquet(folder.resolve("out").toString());
    assertSameRows(
        streamed.drop("anomaly_strength", "anomaly_kind"),
        batch.drop("anomaly_strength", "anomaly_kind"));
    assertSameRows(streamed.where("id DIV 200 = 1"), batch.where("id DIV 200 = 1"));
    assertThat(streamed.where("id = 250").first().<String>getAs("anomaly_kind")).isEqualTo("spike");
  }

  @Test
  void groupsAndPassengersKeepTheirMeaning() throws Exception {
    String name = isSpark4() ? "collate(IF(id %% 4 < 2, g, upper(g)), 'UTF8_LCASE')" : "g";
    String call =
        "arima_anomaly(TABLE(SELECT *, "
            + name
            + " AS name, named_struct('a', IF(id %% 3 = 0, double('NaN'), sqrt(-1 - id))) AS odd,"
            + " DATE'1582-10-10' AS day FROM %s), value => 'v', order_by => 'ts', group_by =>"
            + " 'name, odd', lookahead => 0)";
    String judged =
        "(SELECT id, anomaly_status, expected_value, string(day) AS day, name = 's1' AS same FROM "
            + call
            + ")";
    send("SELECT * FROM feed WHERE id <= 301");
    process(judged.formatted("live"));
    send("SELECT * FROM feed WHERE id > 301");
    assertSameRows(process(judged.formatted("live")), sql("SELECT * FROM " + judged, "feed"));
  }

  /**
   * The last reading is at 04:59, which closes the first four hours whether or not it is flagged.
   */
  @Test
  void aWindowedCountOfAnomaliesCanFollow() throws Exception {
    String counts =
        "(SELECT string(window.start) AS start, count(*) AS anomalies FROM"
            + " arima_anomaly(TABLE(marked), value => 'v', order_by => 'ts', group_by => 'g',"
            + " lookahead => 0) WHERE is_anomaly GROUP BY window(ts, '1 hour'))";
    send("SELECT * FROM feed WHERE id <= 200");
    process(counts);
    send("SELECT * FROM feed WHERE id > 200");
    assertThat(process(counts).orderBy("start").collectAsList())
        .map(row -> row.mkString("|"))
        .containsExactly("2024-01-01 01:00:00|1", "2024-01-01 02:00:00|1", "2024-01-01 03:00:00|1");
  }

  /** The watermark reaches 04:49. By then s1 has been silent since 00:59, and s2 since 03:59. */
  @Test
  void aSeriesThatHasLongBeenSilentStartsAgain() throws Exception {
    String call =
        "arima_anomaly(TABLE(marked), value => 'v', order_by => 'ts', group_by => 'g', lookahead =>"
            + " 0, forget_after => INTERVAL 2 HOURS)";
    send(
        "SELECT * FROM feed WHERE g = 's0' OR id < 120 UNION ALL SELECT id, 's2', ts, v FROM feed"
            + " WHERE g = 's1' AND id < 480");
    process(call);
    send(
        "SELECT -1L AS id, g, TIMESTAMP'2024-01-01 05:00' AS ts, 0d AS v FROM VALUES 's0', 's1',"
            + " 's2' AS t(g) UNION ALL SELECT -2, g, ts, v FROM feed WHERE id = 4");
    assertThat(
            process(call)
                .where("id < 0")
                .orderBy("id", "g")
                .select("g", "anomaly_status")
                .collectAsList())
        .map(row -> row.mkString("|"))
        .containsExactly("s0|late", "s0|ok", "s1|too_few_rows", "s2|ok");
  }

  @Test
  void otherCallsRefuseAStream() {
    spark().readStream().format("rate").load().createOrReplaceTempView("ticks");
    String forgetting =
        "SELECT * FROM arima_anomaly(TABLE(%s), value => '%s', order_by => '%s', lookahead => 0,"
            + " forget_after => INTERVAL 1 DAY)";
    assertRefused(
        forgetting.formatted("ticks", "value", "timestamp"), "needs a watermark", "withWatermark");
    assertRefused(forgetting.formatted("feed", "v", "ts"), "forget_after", "except on a stream");
    assertRefused(
        "SELECT * FROM arima_anomaly(TABLE(ticks), value => 'value', order_by => 'timestamp')",
        "is a stream",
        "lookahead => 0");
  }
}
