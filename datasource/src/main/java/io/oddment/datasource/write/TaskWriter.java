package io.oddment.datasource.write;

import io.oddment.core.Status;
import io.oddment.datasource.catalyst.ParquetFiles;
import io.oddment.datasource.log.DataFile;
import io.oddment.spark.catalyst.row.Shipped;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Writes one task's rows: a file for each value that the flag takes. */
final class TaskWriter implements DataWriter<InternalRow> {
  private static final UTF8String JUDGED = UTF8String.fromString(Status.OK.label());

  /** What a task that finished has written. Only files named in such a message are committed. */
  record Written(List<DataFile> files, RowCounts counts) implements Serializable {}

  private final RunWriterFactory run;
  private final Output flagged;
  private final Output normal;
  private final Output unknown;
  private long rows;
  private long judged;

  TaskWriter(RunWriterFactory run, String attempt) {
    this.run = run;
    this.flagged = new Output(new Path(run.folder(), "flagged-" + attempt + ".parquet"), true);
    this.normal = new Output(new Path(run.folder(), "normal-" + attempt + ".parquet"), false);
    this.unknown = new Output(new Path(run.folder(), "unknown-" + attempt + ".parquet"), null);
  }

  @Override
  public void write(InternalRow row) {
    rows++;
    int status = run.statusPosition();
    if (status < 0 || (!row.isNullAt(status) && JUDGED.equals(row.getUTF8String(status)))) {
      judged++;
    }
    Output output =
        row.isNullAt(run.flagPosition())
            ? unknown
            : row.getBoolean(run.flagPosition()) ? flagged : normal;
    if (output == flagged || run.keepsNormalRows()) {
      output.write(row);
    }
  }

  @Override
  public WriterCommitMessage commit() throws IOException {
    List<DataFile> files = new ArrayList<>();
    for (Output output : List.of(flagged, normal, unknown)) {
      output.close();
      if (output.rows > 0) {
        long bytes = fileSystem().getFileStatus(output.file).getLen();
        files.add(new DataFile(output.file.getName(), output.flag, output.rows, bytes));
      }
    }
    return new Result(Shipped.of(new Written(files, new RowCounts(rows, judged, flagged.rows))));
  }

  @Override
  public void abort() throws IOException {
    for (Output output : List.of(flagged, normal, unknown)) {
      try {
        output.close();
      } catch (Exception failedAgain) {
        org.slf4j.LoggerFactory.getLogger(TaskWriter.class)
            .warn("Could not close {}", output.file, failedAgain);
      }
      fileSystem().delete(output.file, false);
    }
  }

  @Override
  public void close() {}

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return new CustomTaskMetric[] {
      new TableMetrics.RowCount().of(rows), new TableMetrics.AnomalyCount().of(flagged.rows)
    };
  }

  private FileSystem fileSystem() throws IOException {
    return run.folder().getFileSystem(run.parquet().configuration());
  }

  /** Carries a {@link Written} to the driver under any serializer. */
  static final class Result implements WriterCommitMessage {
    private static final long serialVersionUID = 1;

    final Shipped<Written> written;

    Result(Shipped<Written> written) {
      this.written = written;
    }
  }

  private final class Output {
    final Path file;
    final @Nullable Boolean flag;
    long rows;
    private ParquetFiles.@Nullable Writer writer;

    Output(Path file, @Nullable Boolean flag) {
      this.file = file;
      this.flag = flag;
    }

    void write(InternalRow row) {
      if (writer == null) {
        writer = run.parquet().open(file);
      }
      writer.write(row);
      rows++;
    }

    void close() {
      ParquetFiles.Writer open = writer;
      writer = null;
      if (open != null) {
        open.close();
      }
    }
  }
}
