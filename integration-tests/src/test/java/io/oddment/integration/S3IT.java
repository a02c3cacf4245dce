package io.oddment.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An anomaly table on an S3-compatible server, through Hadoop's own connector. */
@Tag("slow")
class S3IT {
  @TempDir static Path folder;
  private static Servers servers;
  private static S3Proxy proxy;
  private static SparkSession spark;

  @BeforeAll
  static void start() throws Exception {
    servers = new Servers(folder);
    proxy = new S3Proxy(servers.startS3());
    SparkSession.Builder builder =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString());
    Map.of(
            "endpoint", proxy.endpoint(),
            "endpoint.region", "us-east-1",
            "path.style.access", "true",
            "access.key", "test",
            "secret.key", "test",
            "input.stream.type", "classic",
            "aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider")
        .forEach((key, value) -> builder.config("spark.hadoop.fs.s3a." + key, value));
    spark = builder.getOrCreate();
  }

  @AfterAll
  static void stop() throws IOException {
    spark.close();
    proxy.close();
    servers.close();
  }

  @Test
  void writersAtOnceAllLandThroughConditionalCreate() throws Exception {
    assertThatWritersAtOnceAllLand("lake", 12);
    assertThat(folder.resolve("s3.log"))
        .content()
        .as("The server refused a taken name, and was trusted to")
        .containsPattern("lake/t/_anomaly_log/\\d+\\.json.* 412")
        .doesNotContainPattern("lake/.*claim-");
  }

  @Test
  void aWriteThatIsAnsweredWithAConflictIsSentAgain() throws Exception {
    assertThatWritersAtOnceAllLand("racing", 3);
    assertThat(proxy.conflicts).hasValueGreaterThan(5);
  }

  @Test
  void aStoreThatIgnoresTheConditionLosesNoRun() throws Exception {
    assertThatWritersAtOnceAllLand("careless", 8);
    assertThat(folder.resolve("s3.log")).content().containsPattern("careless/.*claim-");
  }

  private static void assertThatWritersAtOnceAllLand(String bucket, int writers) throws Exception {
    proxy.createBucket(bucket);
    sql(
        "CREATE TABLE %1$s (id INT, is_anomaly BOOLEAN) USING anomaly LOCATION 's3a://%1$s/t'",
        bucket);
    IntStream.range(0, writers)
        .mapToObj(
            id ->
                CompletableFuture.runAsync(
                    () -> sql("INSERT INTO %s VALUES (%d, true)", bucket, id),
                    task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    sql("DELETE FROM %s WHERE id = 0", bucket);
    assertThat(
            sql(
                "SELECT removed_files FROM anomaly_expire('%s', older_than => INTERVAL 0 DAYS)",
                bucket))
        .containsExactly("1");
    assertThat(sql("SELECT count(DISTINCT _run_id), sum(id) FROM %s", bucket))
        .containsExactly((writers - 1) + "|" + writers * (writers - 1) / 2);
  }

  private static List<String> sql(String statement, Object... values) {
    return spark.sql(statement.formatted(values)).collectAsList().stream()
        .map(row -> row.mkString("|"))
        .toList();
  }
}
