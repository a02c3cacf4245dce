package io.oddment.datasource.log;

import static org.apache.spark.sql.types.DataTypes.BooleanType;

import io.oddment.datasource.FailingFileSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.types.StructType;

/** A table's log and folders, driven without Spark. Each data file holds its own name. */
final class TestTable {
  static final TableDefinition DEFINITION =
      new TableDefinition(
          new StructType().add("is_anomaly", BooleanType).json(), Map.of("keep", "all"));

  final Path folder;
  final TableStore store;
  final TableLog log;

  TestTable(Path folder) {
    this(folder, "file");
  }

  TestTable(Path folder, String scheme) {
    Configuration configuration = new Configuration();
    configuration.set("fs.failing.impl", FailingFileSystem.class.getName());
    configuration.set("fs.copying.impl", CopyingFileSystem.class.getName());
    configuration.set("fs.careless.impl", CarelessFileSystem.class.getName());
    this.folder = folder;
    this.store = new TableStore(scheme + ":" + folder, configuration);
    this.log = new TableLog(store);
  }

  static DataFile file(String name) {
    return new DataFile(name, true, 1, name.length(), Map.of());
  }

  static Run run(long id, Run.Operation operation, String writeId, List<DataFile> files) {
    return run(id, operation, writeId, files, List.of(), List.of());
  }

  static Run run(
      long id,
      Run.Operation operation,
      String writeId,
      List<DataFile> files,
      List<DataFile> carried,
      List<LiveFile.Key> removed) {
    return new Run(
        id,
        Instant.EPOCH.toString(),
        operation,
        writeId,
        null,
        null,
        0,
        0,
        0,
        null,
        files,
        carried,
        removed);
  }

  Path logFile(String name) {
    return folder.resolve("_anomaly_log").resolve(name);
  }

  /** Starts a write, and leaves it uncommitted. */
  Lease write(String... names) throws IOException {
    Lease lease = Lease.take(store);
    Path data = Files.createDirectories(folder.resolve("data").resolve(lease.writeId()));
    for (String name : names) {
      Files.writeString(data.resolve(name), name);
    }
    return lease;
  }

  void publish(Lease lease, Run.Operation operation, String... names) {
    List<DataFile> files = Stream.of(names).map(TestTable::file).toList();
    log.append(
        lease,
        latest ->
            Optional.of(
                LogEntry.after(
                    latest,
                    DEFINITION,
                    run(latest.runCount() + 1, operation, lease.writeId(), files))));
  }

  void commit(Run.Operation operation, String... names) throws IOException {
    Lease lease = write(names);
    publish(lease, operation, names);
    lease.release();
  }

  /** Logs a run whose files are not written. */
  void commit(Run run) {
    log.append(latest -> Optional.of(LogEntry.after(latest, DEFINITION, run)));
  }

  List<String> namesOnDisk() throws IOException {
    try (Stream<Path> paths = Files.walk(folder.resolve("data"))) {
      return paths
          .filter(Files::isRegularFile)
          .map(path -> path.getFileName().toString())
          .sorted()
          .toList();
    }
  }

  static List<String> namesIn(Snapshot snapshot) {
    return snapshot.files(any -> true).stream().map(live -> live.file().name()).toList();
  }
}
