package io.oddment.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.oddment.datasource.AnomalySource;
import io.oddment.ingest.csv.storage.DataFiles;
import io.oddment.spark.function.QueryException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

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
          DataFiles.list(path, session.sparkContext().hadoopConfiguration()).get(0).getPath();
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
      return session.sql("SELECT * FROM read_csv(:path)", Map.<String, Object>of("path", path));
    } catch (IOException e) {
      throw new QueryException("Could not read " + path + ": " + e.getMessage(), e);
    }
  }

  /** Whether a path, which may be a glob, leads to nothing at all. */
  static boolean isMissing(SparkSession session, String path) {
    try {
      Path location = new Path(path);
      FileSystem files = location.getFileSystem(session.sparkContext().hadoopConfiguration());
      return !files.exists(location) && ArrayUtils.isEmpty(files.globStatus(location));
    } catch (IOException | IllegalArgumentException unknown) {
      return false;
    }
  }

  private static String startOf(FileSystem files, Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return new String(in.readNBytes(64), ISO_8859_1);
    }
  }
}
