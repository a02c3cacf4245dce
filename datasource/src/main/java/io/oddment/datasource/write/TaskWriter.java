package io.oddment.datasource.write;

import io.oddment.core.Status;
import io.oddment.datasource.catalyst.ParquetFiles;
import io.oddment.datasource.log.DataFile;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.function.QueryException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.write.DataWriter;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Writes one task's rows: a file for each value that the flag takes. */
final class TaskWriter implements DataWriter<InternalRow> {
  private static final UTF8String JUDGED = UTF8String.fromString(Status.OK.label());

  /** What a task that finished has written. Only files named in such a message are committed. */
  record Written(List<DataFile> files, RowCounts counts) implements Serializable {
    static Written of(Stream<Result> results) {
      List<Written> tasks = results.map(result -> result.written.open()).toList();
      return new Written(
          tasks.stream().flatMap(task -> task.files.stream()).toList(),
          tasks.stream().map(Written::counts).reduce(RowCounts.NONE, RowCounts::plus));
    }
  }

  private final RunWriterFactory run;
  private final Output flagged;
  private final Output normal;
  private final Output unknown;
  private final int[] required;
  private final List<Path> opened = new ArrayList<>();
  private final List<DataFile> files = new ArrayList<>();
  private long rows;
  private long judged;
  private long anomalies;

  TaskWriter(RunWriterFactory run, String attempt) {
    this.run = run;
    this.flagged = new Output("flagged-" + attempt, true);
    this.normal = new Output("normal-" + attempt, false);
    this.unknown = new Output("unknown-" + attempt, null);
    StructField[] columns = run.parquet().schema().fields();
    this.required =
        IntStream.range(0, columns.length).filter(i -> !columns[i].nullable()).toArray();
  }

  @Override
  public void write(InternalRow row) throws IOException {
    rows++;
    for (int position : required) {
      if (row.isNullAt(position)) {
        throw new QueryException(
            "The column "
                + run.parquet().schema().fieldNames()[position]
                + " of the anomaly table is NOT NULL, but a row has NULL in it. Filter or fill such"
                + " rows.");
      }
    }
    int status = run.statusPosition();
    if (status < 0 || (!row.isNullAt(status) && JUDGED.equals(row.getUTF8String(status)))) {
      judged++;
    }
    Output output =
        row.isNullAt(run.flagPosition())
            ? unknown
            : row.getBoolean(run.flagPosition()) ? flagged : normal;
    anomalies += output == flagged ? 1 : 0;
    if (output == flagged || run.keepsNormalRows()) {
      output.write(row);
    }
  }

  @Override
  public WriterCommitMessage commit() throws IOException {
    for (Output output : List.of(flagged, normal, unknown)) {
      output.finishFile();
    }
    return new Result(Shipped.of(new Written(files, new RowCounts(rows, judged, anomalies))));
  }

  @Override
  public void abort() throws IOException {
    for (Output output : List.of(flagged, normal, unknown)) {
      try {
        output.close();
      } catch (Exception failedAgain) {
        org.slf4j.LoggerFactory.getLogger(TaskWriter.class)
            .warn("Could not close {}", output.name, failedAgain);
      }
    }
    for (Path file : opened) {
      fileSystem().delete(file, false);
    }
  }

  @Override
  public void close() {}

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return new CustomTaskMetric[] {
      new TableMetrics.RowCount().of(rows), new TableMetrics.AnomalyCount().of(anomalies)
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
    final String name;
    private final @Nullable Boolean flag;
    private int finished;
    private long rows;
    private RangeTracker[] ranges = {};
    private ParquetFiles.@Nullable Writer writer;

    Output(String name, @Nullable Boolean flag) {
      this.name = name;
      this.flag = flag;
    }

    void write(InternalRow row) throws IOException {
      if (writer == null) {
        opened.add(file());
        writer = run.parquet().open(file());
        ranges = RangeTracker.of(run.parquet().schema());
      }
      writer.write(row);
      for (RangeTracker range : ranges) {
        range.add(row);
      }
      if (++rows == run.parquet().mostRowsPerFile()) {
        finishFile();
      }
    }

    void finishFile() throws IOException {
      close();
      if (rows > 0) {
        long bytes = fileSystem().getFileStatus(file()).getLen();
        files.add(new DataFile(file().getName(), flag, rows, bytes, RangeTracker.rangesOf(ranges)));
        finished++;
        rows = 0;
      }
    }

    private Path file() {
      return new Path(run.folder(), name + (finished == 0 ? "" : "-" + finished) + ".parquet");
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
