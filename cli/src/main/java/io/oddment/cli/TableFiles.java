package io.oddment.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.oddment.core.OddmentException;
import io.oddment.datasource.AnomalySource;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Opens a path as a table, by what it holds. */
final class TableFiles {
  private TableFiles() {}

  static Dataset<Row> open(SparkSession session, String path) {
    try {
      Path location = new Path(path);
      FileSystem files = location.getFileSystem(session.sparkContext().hadoopConfiguration());
      if (files.exists(new Path(location, "_anomaly_log"))) {
        return session.read().format(AnomalySource.NAME).load(path);
      }
      Path first =
          firstFile(
                  files,
                  files.exists(location) ? files.listStatus(location) : files.globStatus(location))
              .orElseThrow(
                  () ->
                      new OddmentException(
                          "There is no file at "
                              + files.makeQualified(location)
                              + ". Check the path."));
      String start = startOf(files, first);
      if (start.startsWith("PAR1")) {
        return session.read().parquet(path);
      }
      if (first.getName().toLowerCase(Locale.ROOT).matches(".*\\.(json|jsonl|ndjson)(\\.\\w+)?")) {
        return session
            .read()
            .option("mode", "FAILFAST")
            .option("multiLine", start.strip().startsWith("["))
            .json(path);
      }
      return session.read().option("header", true).option("inferSchema", true).csv(path);
    } catch (IOException e) {
      throw new OddmentException("Could not read " + path + ": " + e.getMessage(), e);
    }
  }

  private static Optional<Path> firstFile(FileSystem files, FileStatus @Nullable [] candidates)
      throws IOException {
    for (FileStatus candidate : candidates == null ? new FileStatus[0] : candidates) {
      if (candidates != null
          && (candidates.length == 1 || !candidate.getPath().getName().matches("[_.].*"))) {
        Optional<Path> found =
            candidate.isFile()
                ? Optional.of(candidate.getPath())
                : firstFile(files, files.listStatus(candidate.getPath()));
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  private static String startOf(FileSystem files, Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return new String(in.readNBytes(64), ISO_8859_1);
    }
  }
}
