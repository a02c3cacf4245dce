package io.oddment.datasource.write;

import io.oddment.datasource.log.Run;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.write.BatchWrite;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.SupportsDynamicOverwrite;
import org.apache.spark.sql.connector.write.SupportsTruncate;
import org.apache.spark.sql.connector.write.Write;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.connector.write.streaming.StreamingWrite;

/** Settles what a write will do, before any row is computed. */
public final class RunWriteBuilder implements SupportsTruncate, SupportsDynamicOverwrite {
  private final WriteRequest request;
  private final LogicalWriteInfo info;
  private Run.Operation operation = Run.Operation.APPEND;

  public RunWriteBuilder(WriteRequest request, LogicalWriteInfo info) {
    this.request = request;
    this.info = info;
  }

  @Override
  public WriteBuilder truncate() {
    operation =
        request.intent().condition() == null ? Run.Operation.OVERWRITE : Run.Operation.REPLACE;
    return this;
  }

  /** The table has no partitions, so this replaces all of it. */
  @Override
  public WriteBuilder overwriteDynamicPartitions() {
    return truncate();
  }

  @Override
  public Write build() {
    RunWrite write = new RunWrite(request, info, operation);
    return new Write() {
      @Override
      public BatchWrite toBatch() {
        return write;
      }

      @Override
      public StreamingWrite toStreaming() {
        return write;
      }

      @Override
      public String description() {
        return "anomaly " + request.store().location();
      }

      @Override
      public CustomMetric[] supportedCustomMetrics() {
        return new CustomMetric[] {new TableMetrics.RowCount(), new TableMetrics.AnomalyCount()};
      }
    };
  }
}
