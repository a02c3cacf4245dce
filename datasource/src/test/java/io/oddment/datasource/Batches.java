package io.oddment.datasource;

import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Rows to write, and ways to read a table back. */
final class Batches {
  private Batches() {}

  /** Ids from {@code first}; every tenth is flagged. */
  static Dataset<Row> batch(int first, int count) {
    return sql(
        "SELECT id, id %% 10 = 0 AS is_anomaly FROM range(%d, %d, 1, 2)", first, first + count);
  }

  static void append(Dataset<Row> rows, Object path) {
    rows.write().format("anomaly").mode("append").save(path.toString());
  }

  static Dataset<Row> read(Object path) {
    return spark().read().format("anomaly").load(path.toString());
  }

  static List<Long> ids(Object path) {
    return read(path).collectAsList().stream().map(row -> row.<Long>getAs("id")).sorted().toList();
  }

  static List<Long> idsBelow(int end) {
    return LongStream.range(0, end).boxed().toList();
  }

  static List<Path> parquetFiles(Path table) throws IOException {
    try (Stream<Path> files = Files.walk(table)) {
      return files.filter(file -> file.toString().endsWith(".parquet")).sorted().toList();
    }
  }
}
