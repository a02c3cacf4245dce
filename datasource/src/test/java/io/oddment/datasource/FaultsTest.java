package io.oddment.datasource;

import static io.oddment.datasource.Batches.append;
import static io.oddment.datasource.Batches.batch;
import static io.oddment.datasource.Batches.ids;
import static io.oddment.datasource.Batches.idsBelow;
import static io.oddment.datasource.Batches.parquetFiles;
import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.withSetting;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.oddment.datasource.write.WriteIntent;
import io.oddment.spark.catalyst.row.Rows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.BatchWrite;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.DataWriterFactory;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsTest {
  @TempDir Path folder;

  @BeforeEach
  void createTable() {
    spark()
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.failing.impl", FailingFileSystem.class.getName());
    append(batch(0, 20), folder);
  }

  @AfterEach
  void heal() {
    FailingFileSystem.fault = FailingFileSystem.Fault.NONE;
  }

  private void appendDespite(FailingFileSystem.Fault fault) {
    FailingFileSystem.fault = fault;
    append(batch(20, 5).coalesce(1), "failing://" + folder);
  }

  private String removeOrphans() {
    return scalar("SELECT removed_files FROM anomaly_expire('%s')", folder);
  }

  /** Plans a write, and returns its two sides as Spark would hold them. */
  private Map.Entry<BatchWrite, DataWriterFactory> startWrite() {
    AnomalyTable table =
        new AnomalyTable(spark(), Map.of("path", folder.toString()), new StructType());
    BatchWrite write =
        table
            .forWrite(new WriteIntent(table.snapshot(), null, WriteIntent.Source.ELSEWHERE, null))
            .newWriteBuilder(new Info("query", table.schema(), CaseInsensitiveStringMap.empty()))
            .build()
            .toBatch();
    return Map.entry(write, write.createBatchWriterFactory(() -> 1));
  }

  private record Info(String queryId, StructType schema, CaseInsensitiveStringMap options)
      implements LogicalWriteInfo {}

  private static WriterCommitMessage[] runTask(DataWriterFactory factory, long attempt)
      throws IOException {
    try (DataWriter<InternalRow> writer = factory.createWriter(0, attempt)) {
      writer.write(Rows.of(20L, true));
      return new WriterCommitMessage[] {writer.commit()};
    }
  }

  @Test
  void aRetriedTaskAddsNoRows() throws IOException {
    UDF1<Long, Long> failsOnce =
        id -> {
          if (id == 35 && TaskContext.get().attemptNumber() == 0) {
            throw new IllegalStateException("first attempt");
          }
          return id;
        };
    append(
        batch(20, 20).withColumn("id", functions.udf(failsOnce, LongType).apply(col("id"))),
        folder);
    assertThat(ids(folder)).isEqualTo(idsBelow(40));
    assertThat(parquetFiles(folder)).hasSize(8);
  }

  @Test
  void aSpeculativeTwinAddsNoRowsAndItsFileIsRemovedLater() throws IOException {
    Map.Entry<BatchWrite, DataWriterFactory> write = startWrite();
    runTask(write.getValue(), 1);
    write.getKey().commit(runTask(write.getValue(), 2));
    assertThat(removeOrphans()).isEqualTo("1");
    assertThat(ids(folder)).isEqualTo(idsBelow(21));
  }

  @Test
  void upkeepSparesAWriteInProgress() throws IOException {
    Map.Entry<BatchWrite, DataWriterFactory> write = startWrite();
    WriterCommitMessage[] written = runTask(write.getValue(), 1);
    assertThat(
            scalar(
                "SELECT removed_files FROM anomaly_expire('%s', older_than => INTERVAL 0 DAYS)",
                folder))
        .isEqualTo("0");
    write.getKey().commit(written);
    assertThat(ids(folder)).isEqualTo(idsBelow(21));
  }

  @Test
  void aWriterThatWasGivenUpForDeadCannotCommit() throws IOException {
    Map.Entry<BatchWrite, DataWriterFactory> write = startWrite();
    WriterCommitMessage[] written = runTask(write.getValue(), 1);
    try (Stream<Path> leases = Files.walk(folder.resolve("_anomaly_log/writers"))) {
      leases.forEach(file -> assertThat(file.toFile().setLastModified(1000)).isTrue());
    }
    assertThat(removeOrphans()).isEqualTo("1");
    assertFails(
        () -> write.getKey().commit(written),
        "no sign of life for 1 hour",
        "Nothing was published");
    assertThat(ids(folder)).isEqualTo(idsBelow(20));
  }

  @Test
  void aWriterThatDiesAtAnyStepLeavesTheLastCommit() {
    int step = 0;
    Throwable death;
    do {
      FailingFileSystem.CHANGES_LEFT.set(step++);
      death = catchThrowable(() -> appendDespite(FailingFileSystem.Fault.DEATH));
      assertThat(ids(folder)).isEqualTo(idsBelow(death == null ? 25 : 20));
    } while (death != null);
    assertThat(step).isGreaterThan(5);
    append(batch(25, 5), folder);
    assertThat(ids(folder)).isEqualTo(idsBelow(30));
  }

  @ParameterizedTest
  @CsvSource({"FULL_DISK, No space left", "COMMIT_FAILS, Connection refused"})
  void aFailedWritePublishesNothingAndLeavesNoFiles(FailingFileSystem.Fault fault, String cause)
      throws IOException {
    assertThatThrownBy(() -> appendDespite(fault)).hasStackTraceContaining(cause);
    assertThat(ids(folder)).isEqualTo(idsBelow(20));
    assertThat(parquetFiles(folder)).hasSize(4);
  }

  @Test
  void aWriterTriesAgainIfTheStoreThrowsForATakenName() {
    appendDespite(FailingFileSystem.Fault.NAME_TAKEN);
    assertThat(ids(folder)).isEqualTo(idsBelow(25));
  }

  @Test
  void aCommitWhoseAnswerIsLostCountsOnce() {
    appendDespite(FailingFileSystem.Fault.COMMIT_UNANSWERED);
    assertThat(ids(folder)).isEqualTo(idsBelow(25));
  }

  @Test
  void aMissingDataFileIsAnErrorEvenIfSparkIsToldToIgnoreIt() throws IOException {
    Path lost = parquetFiles(folder).get(0);
    Files.delete(lost);
    withSetting(
        "spark.sql.files.ignoreMissingFiles",
        "true",
        () ->
            assertFails(
                () -> Batches.read(folder).count(),
                lost.getFileName().toString(),
                "is missing",
                "Restore it"));
  }

  @Test
  void aDamagedLogIsAnErrorButTheTableCanStillBeDropped() throws IOException {
    sql("CREATE TABLE damaged USING anomaly LOCATION '%s'", folder);
    Path entry = folder.resolve("_anomaly_log/0000000000.json");
    String json = Files.readString(entry);
    Files.writeString(entry, json.replace("\"format_version\":1", "\"format_version\":3"));
    assertFails(() -> rows("SELECT * FROM damaged"), "format version 3", "Upgrade Oddment");
    Files.writeString(entry, json.substring(0, json.length() - 9));
    assertFails(() -> rows("SELECT * FROM damaged"), "0000000000.json is damaged");
    assertFails(() -> append(batch(20, 1), folder), "0000000000.json is damaged");
    sql("DROP TABLE damaged");
    assertThat(parquetFiles(folder)).hasSize(4);
  }

  @Test
  void overwriteLeavesAForeignFolderAlone(@TempDir Path other) throws IOException {
    Files.writeString(other.resolve("thesis.txt"), "years of work");
    assertFails(
        () -> batch(0, 1).write().format("anomaly").mode("overwrite").save(other.toString()),
        "not an anomaly table");
    assertThat(other.toFile().list()).containsExactly("thesis.txt");
  }

  @Test
  void writersAtOnceAllLandOnHdfs(@TempDir Path storage) throws IOException {
    Configuration configuration = new Configuration();
    configuration.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, storage.toString());
    MiniDFSCluster cluster = new MiniDFSCluster.Builder(configuration).build();
    try {
      String path = cluster.getURI() + "/table";
      List<CompletableFuture<Void>> writers =
          IntStream.range(0, 6)
              .mapToObj(
                  i ->
                      CompletableFuture.runAsync(
                          () -> append(batch(10 * i, 10), path), task -> new Thread(task).start()))
              .toList();
      writers.forEach(CompletableFuture::join);
      assertThat(ids(path)).isEqualTo(idsBelow(60));
      assertThat(scalar("SELECT count(*), max(run_id) FROM anomaly_runs('%s')", path))
          .isEqualTo("6|6");
    } finally {
      cluster.shutdown();
    }
  }
}
