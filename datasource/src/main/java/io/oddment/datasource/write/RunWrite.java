package io.oddment.datasource.write;

import static java.util.Objects.requireNonNull;

import io.oddment.core.OddmentException;
import io.oddment.datasource.catalyst.ParquetFiles;
import io.oddment.datasource.log.DataFile;
import io.oddment.datasource.log.Lease;
import io.oddment.datasource.log.LogEntry;
import io.oddment.datasource.log.Run;
import io.oddment.datasource.log.Snapshot;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableErrors;
import io.oddment.datasource.log.TableLog;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Provenance;
import io.oddment.spark.function.QueryException;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.connector.write.BatchWrite;
import org.apache.spark.sql.connector.write.DataWriterFactory;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.PhysicalWriteInfo;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.connector.write.streaming.StreamingDataWriterFactory;
import org.apache.spark.sql.connector.write.streaming.StreamingWrite;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The driver's side of one run, be it a batch write or a micro-batch of a stream. */
final class RunWrite implements BatchWrite, StreamingWrite {
  private final WriteRequest request;
  private final LogicalWriteInfo info;
  private final String operation;
  private final TableLog log;
  private final TableDefinition definition;
  private final WriteOptions options;
  private @Nullable Lease lease;

  RunWrite(WriteRequest request, LogicalWriteInfo info, String operation) {
    this.request = request;
    this.info = info;
    this.operation = operation;
    this.log = new TableLog(request.store());
    WriteOptions given = WriteOptions.of(request.options());
    this.definition = log.definition().orElseGet(() -> TableSchemas.define(info.schema(), given));
    this.options = given.under(definition);
    TableSchemas.requireSameColumns(definition.columns(), info.schema());
  }

  @Override
  public DataWriterFactory createBatchWriterFactory(PhysicalWriteInfo physical) {
    return start();
  }

  @Override
  public StreamingDataWriterFactory createStreamingWriterFactory(PhysicalWriteInfo physical) {
    // Spark plans a write for each micro-batch, but only one for all the epochs of this trigger.
    if (Sessions.isContinuous(request.session())) {
      throw new QueryException(
          "An anomaly table takes a run for each micro-batch, and the continuous trigger has none."
              + " Use another trigger, such as a processing time.");
    }
    return start();
  }

  @Override
  public boolean useCommitCoordinator() {
    // Attempts never share a file, and Spark passes one message for each partition.
    return false;
  }

  @Override
  public void commit(WriterCommitMessage[] messages) {
    publish(messages, null);
  }

  @Override
  public void commit(long epochId, WriterCommitMessage[] messages) {
    publish(messages, new Run.Epoch(info.queryId(), epochId));
  }

  @Override
  public void abort(WriterCommitMessage[] messages) {
    if (lease != null) {
      lease.settle();
    }
  }

  @Override
  public void abort(long epochId, WriterCommitMessage[] messages) {
    abort(messages);
  }

  private RunWriterFactory start() {
    // A stream's columns come in the query's order; in the files they take the table's spelling.
    StructType table = definition.columns();
    StructType schema =
        new StructType(
            Arrays.stream(info.schema().fieldNames())
                .map(name -> table.fields()[TableSchemas.position(table, name)])
                .toArray(StructField[]::new));
    int status = TableSchemas.position(schema, options.statusColumn());
    try {
      ParquetFiles parquet = new ParquetFiles(request.session(), schema, request.options());
      lease = Lease.take(request.store());
      return new RunWriterFactory(
          parquet,
          request.store().dataFolder(lease.writeId()),
          TableSchemas.position(schema, options.flagColumn()),
          status >= 0 && schema.fields()[status].dataType() instanceof StringType ? status : -1,
          options.keepsNormalRows());
    } catch (IOException e) {
      throw TableErrors.storage(request.store().location(), e);
    }
  }

  private void publish(WriterCommitMessage[] messages, Run.@Nullable Epoch epoch) {
    Lease held = requireNonNull(lease);
    List<TaskWriter.Written> tasks =
        Arrays.stream(messages)
            .map(message -> ((TaskWriter.Result) message).written.open())
            .toList();
    RowCounts counts =
        tasks.stream().map(TaskWriter.Written::counts).reduce(RowCounts.NONE, RowCounts::plus);
    List<DataFile> files = tasks.stream().flatMap(task -> task.files().stream()).toList();
    try {
      log.append(held, latest -> entryAfter(latest, held.writeId(), counts, files, epoch));
    } catch (OddmentException failure) {
      // A store can report a failure after the entry has landed. Then the write succeeded.
      if (!held.settle()) {
        throw failure;
      }
      return;
    }
    // A micro-batch that was already committed leaves files that nothing refers to.
    if (epoch == null) {
      held.release();
    } else {
      held.settle();
    }
  }

  private Optional<LogEntry> entryAfter(
      Snapshot latest,
      String writeId,
      RowCounts counts,
      List<DataFile> files,
      Run.@Nullable Epoch epoch) {
    boolean idleBatch = counts.rows() == 0 && operation.equals(Run.APPEND) && latest.exists();
    if (latest.hasCommitted(writeId)
        || (epoch != null && (idleBatch || latest.hasCommitted(epoch)))) {
      return Optional.empty();
    }
    if (latest.exists() && (request.mustCreate() || !latest.definition().equals(definition))) {
      throw TableErrors.tableExists(request.store().location());
    }
    options.checkRate(counts);
    Provenance provenance = request.provenance();
    Run run =
        new Run(
            latest.runs().size() + 1L,
            Instant.now().truncatedTo(ChronoUnit.MICROS).toString(),
            operation,
            writeId,
            provenance == null ? null : provenance.detector(),
            provenance == null ? null : provenance.parameters(),
            counts.rows(),
            counts.judged(),
            counts.anomalies(),
            epoch,
            files);
    return Optional.of(LogEntry.of(latest.exists() ? null : definition, run));
  }
}
