package io.oddment.datasource.write;

import io.oddment.datasource.catalyst.ParquetFiles;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.DataWriterFactory;
import org.apache.spark.sql.connector.write.streaming.StreamingDataWriterFactory;

/**
 * Makes the writer of each task.
 *
 * @param prefix tells the files of one job of a run from those of another
 * @param statusPosition -1 if there is no status column, and so every row counts as judged
 */
record RunWriterFactory(
    ParquetFiles parquet,
    Path folder,
    String prefix,
    int flagPosition,
    int statusPosition,
    boolean keepsNormalRows)
    implements DataWriterFactory, StreamingDataWriterFactory {
  @Override
  public DataWriter<InternalRow> createWriter(int partitionId, long taskId) {
    // The task id is unique to an attempt, so a retry or a speculative twin has files of its own.
    return new TaskWriter(
        this, String.format(Locale.ROOT, "%s%05d-%d", prefix, partitionId, taskId));
  }

  @Override
  public DataWriter<InternalRow> createWriter(int partitionId, long taskId, long epochId) {
    return createWriter(partitionId, taskId);
  }

  /** Writes some rows in a job of their own. */
  TaskWriter.Written writeAll(JavaRDD<InternalRow> rows) {
    return TaskWriter.Written.of(
        rows
            .mapPartitions(
                partition ->
                    List.of(
                            write(
                                partition,
                                TaskContext.getPartitionId(),
                                TaskContext.get().taskAttemptId()))
                        .iterator())
            .collect()
            .stream());
  }

  TaskWriter.Result write(Iterator<InternalRow> rows, int partitionId, long taskId)
      throws IOException {
    DataWriter<InternalRow> writer = createWriter(partitionId, taskId);
    try {
      while (rows.hasNext()) {
        writer.write(rows.next());
      }
      return (TaskWriter.Result) writer.commit();
    } catch (Exception failure) {
      writer.abort();
      throw failure;
    }
  }
}
