package io.oddment.cli;

import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Detectors and anomaly tables together. */
class StoredResultsTest {
  @TempDir Path folder;

  @Test
  void theDetectorIsRecordedThroughViewsFiltersAndRenames() {
    view(
        "first",
        "SELECT * FROM outlier_sigma(TABLE(SELECT id FROM range(30)), value => 'id', prefix =>"
            + " 'a_')");
    view(
        "second",
        "SELECT id, b_is_anomaly AS is_anomaly FROM outlier_sigma(TABLE(first), value => 'id', k =>"
            + " 2, prefix => 'b_') WHERE id > 3");
    sql("CREATE TABLE traced USING anomaly LOCATION '%s' AS SELECT * FROM second", folder);
    sql("INSERT INTO traced SELECT id, a_is_anomaly FROM first");
    sql("INSERT INTO traced SELECT id, is_anomaly FROM traced");
    assertThat(
            rows(
                "SELECT detector, get_json_object(parameters, '$.k'), get_json_object(parameters,"
                    + " '$.min_rows') FROM anomaly_runs('traced')"))
        .containsExactly("outlier_sigma|2.0|5", "outlier_sigma|3.0|5", "null|null|null");
  }

  @Test
  void aStreamIsExactlyOnceEvenIfABatchIsReplayed() throws Exception {
    Path in = folder.resolve("in");
    Path table = folder.resolve("table");
    Path checkpoint = folder.resolve("checkpoint");
    spark()
        .readStream()
        .schema("id BIGINT")
        .parquet(Files.createDirectory(in).toString())
        .createOrReplaceTempView("arriving");
    Dataset<Row> scored =
        sql(
            "SELECT * FROM outlier_sigma(TABLE(arriving), model => TABLE(SELECT * FROM"
                + " sigma_fit(TABLE(SELECT id FROM range(9)), value => 'id')))");
    for (int round = 0; round < 2; round++) {
      spark().range(10 * round, 10 * round + 10).write().mode("append").parquet(in.toString());
      scored
          .writeStream()
          .format("anomaly")
          .option("checkpointLocation", checkpoint.toString())
          .trigger(Trigger.AvailableNow())
          .start(table.toString())
          .awaitTermination();
      // As if the driver died after the table's commit and before its own.
      Files.delete(checkpoint.resolve("commits/" + round));
      Files.deleteIfExists(checkpoint.resolve("commits/." + round + ".crc"));
    }
    assertSameRows(
        spark().read().format("anomaly").load(table.toString()).select("id"),
        spark().range(20).toDF());
    assertThat(rows("SELECT run_id, detector, anomaly_count FROM anomaly_runs('%s')", table))
        .containsExactly("1|outlier_sigma|0", "2|outlier_sigma|7");
  }
}
