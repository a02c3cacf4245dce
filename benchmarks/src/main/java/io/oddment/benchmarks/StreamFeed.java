package io.oddment.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;

/** A stream of rows (series, step) that a benchmark sends, and the checkpoint of its query. */
final class StreamFeed {
  private final Path folder;
  private final Dataset<Row> rows;
  private int sent;

  StreamFeed(SparkSession spark, Path folder, int series) throws IOException {
    this.folder = folder;
    // One line of a file stands for some steps of every series, so that reading costs nothing.
    this.rows =
        spark
            .readStream()
            .schema("first INT, last INT")
            .csv(Files.createDirectories(folder.resolve("in")).toString())
            .selectExpr("*", "explode(sequence(1, " + series + ")) AS series")
            .selectExpr("series", "explode(sequence(first, last)) AS step");
  }

  Dataset<Row> rows() {
    return rows;
  }

  /** Starts a query over {@link #rows}, from where the last one stopped. */
  StreamingQuery start(Dataset<?> result, String mode) throws TimeoutException {
    return result
        .writeStream()
        .format("noop")
        .outputMode(mode)
        .option("checkpointLocation", folder.resolve("checkpoint").toString())
        .start();
  }

  /** Returns when the query has taken the next steps of each series, in one micro-batch. */
  void send(StreamingQuery query, int steps) {
    try {
      Path draft = Files.writeString(folder.resolve("draft"), sent + "," + (sent + steps - 1));
      Files.move(draft, folder.resolve("in").resolve(sent + ".csv"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    sent += steps;
    query.processAllAvailable();
  }
}
