package io.oddment.datasource.write;

import static java.util.Objects.requireNonNull;

import io.oddment.datasource.catalyst.RowCondition;
import io.oddment.datasource.log.Run;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.QueryException;
import java.util.Arrays;
import org.apache.spark.sql.connector.write.BatchWrite;
import org.apache.spark.sql.connector.write.DataWriterFactory;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.PhysicalWriteInfo;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.apache.spark.sql.connector.write.streaming.StreamingDataWriterFactory;
import org.apache.spark.sql.connector.write.streaming.StreamingWrite;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The driver's side of one run, be it a batch write or a micro-batch of a stream. */
final class RunWrite implements BatchWrite, StreamingWrite {
  private final WriteRequest request;
  private final LogicalWriteInfo info;
  private final Run.Operation operation;
  private final TableDefinition definition;
  private @Nullable PendingRun run;

  RunWrite(WriteRequest request, LogicalWriteInfo info, Run.Operation operation) {
    this.request = request;
    this.info = info;
    this.operation = operation;
    this.definition = request.definitionFor(info.schema());
    if (operation != Run.Operation.REPLACE
        && request.options().containsKey(WriteOptions.REPLACE_WHERE)) {
      throw new QueryException(
          "The option replaceWhere needs a batch write in the mode overwrite. Set that mode, or"
              + " remove the option.");
    }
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
    if (run != null) {
      run.abort();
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
    run = new PendingRun(request, operation, definition);
    return run.writers(schema, false);
  }

  private void publish(WriterCommitMessage[] messages, Run.@Nullable Epoch epoch) {
    PendingRun pending = requireNonNull(run);
    TaskWriter.Written written =
        TaskWriter.Written.of(Arrays.stream(messages).map(TaskWriter.Result.class::cast));
    RowCondition condition = request.intent().condition();
    pending.commit(
        new PendingRun.Added(written.files(), written.counts(), epoch),
        () -> condition == null ? Rewrite.NONE : Rewrite.without(condition, request, pending));
  }
}
