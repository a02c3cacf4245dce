package io.oddment.datasource;

import io.oddment.datasource.log.TableErrors;
import java.io.FileNotFoundException;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** Replaces Spark's advice for a missing file, REFRESH TABLE, with one that applies here. */
record CheckedReaders(Path location, PartitionReaderFactory parquet)
    implements PartitionReaderFactory {
  @Override
  public boolean supportColumnarReads(InputPartition partition) {
    return parquet.supportColumnarReads(partition);
  }

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    return new Reader<>(location, parquet.createReader(partition));
  }

  @Override
  public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
    return new Reader<>(location, parquet.createColumnarReader(partition));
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
