package io.oddment.datasource;

import io.oddment.datasource.log.TableErrors;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/**
 * Reads each partition with its own scan's reader, and replaces Spark's advice for a missing file,
 * REFRESH TABLE, with one that applies here.
 */
record CheckedReaders(Path location, List<PartitionReaderFactory> parts)
    implements PartitionReaderFactory {
  /** A partition of one of the scans. */
  record Partition(int part, InputPartition files) implements InputPartition {
    @Override
    public String[] preferredLocations() {
      return files.preferredLocations();
    }
  }

  @Override
  public boolean supportColumnarReads(InputPartition partition) {
    Partition own = (Partition) partition;
    return parts.get(own.part()).supportColumnarReads(own.files());
  }

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    Partition own = (Partition) partition;
    return new Reader<>(location, parts.get(own.part()).createReader(own.files()));
  }

  @Override
  public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
    Partition own = (Partition) partition;
    return new Reader<>(location, parts.get(own.part()).createColumnarReader(own.files()));
  }

  private record Reader<T>(Path location, PartitionReader<T> parquet)
      implements PartitionReader<T> {
    @Override
    public boolean next() throws IOException {
      try {
        return parquet.next();
      } catch (Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
          if (cause instanceof FileNotFoundException) {
            throw TableErrors.missingData(location, cause);
          }
        }
        throw failure;
      }
    }

    @Override
    public T get() {
      return parquet.get();
    }

    @Override
    public void close() throws IOException {
      parquet.close();
    }
  }
}
