package io.oddment.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An anomaly table on an S3-compatible server, through Hadoop's own connector. */
@Tag("slow")
class S3IT {
  @TempDir Path folder;

  @Test
  void writersAtOnceAllLandThroughConditionalCreate() throws Exception {
    try (Servers servers = new Servers(folder)) {
      String endpoint = "http://127.0.0.1:" + servers.startS3();
      HttpClient.newHttpClient()
          .send(
              HttpRequest.newBuilder(URI.create(endpoint + "/lake"))
                  .PUT(HttpRequest.BodyPublishers.noBody())
                  .build(),
              HttpResponse.BodyHandlers.discarding());
      SparkSession.Builder builder =
          SparkSession.builder()
              .master("local[2]")
              .config("spark.driver.host", "127.0.0.1")
              .config("spark.ui.enabled", false)
              .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
              .config("spark.sql.extensions", "io.oddment.spark.OddmentExtensions");
      Map.of(
              "endpoint",
              endpoint,
              "endpoint.region",
              "us-east-1",
              "path.style.access",
              "true",
              "access.key",
              "test",
              "secret.key",
              "test",
              "input.stream.type",
              "classic",
              "aws.credentials.provider",
              "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider")
          .forEach((key, value) -> builder.config("spark.hadoop.fs.s3a." + key, value));
      try (SparkSession spark = builder.getOrCreate()) {
        spark.sql(
            "CREATE TABLE t (id INT, is_anomaly BOOLEAN) USING anomaly LOCATION 's3a://lake/t'");
        IntStream.range(0, 12)
            .mapToObj(
                id ->
                    CompletableFuture.runAsync(
                        () -> spark.sql("INSERT INTO t VALUES (" + id + ", true)"),
                        task -> new Thread(task).start()))
            .toList()
            .forEach(CompletableFuture::join);
        spark.sql("DELETE FROM t WHERE id = 11");
        assertThat(
                spark
                    .sql(
                        "SELECT removed_files FROM anomaly_expire('t', older_than => INTERVAL 0"
                            + " DAYS)")
                    .first()
                    .getLong(0))
            .isEqualTo(1);
        assertThat(
                spark.sql("SELECT count(DISTINCT _run_id), sum(id) FROM t").first().mkString("|"))
            .isEqualTo("11|55");
      }
      assertThat(folder.resolve("s3.log"))
          .content()
          .as("The server refused a taken name")
          .containsPattern("_anomaly_log/\\d+\\.json.* 412");
    }
  }
}
