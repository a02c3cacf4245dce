package io.oddment.datasource;

import io.oddment.datasource.catalyst.RowCondition;
import io.oddment.datasource.log.ConflictException;
import io.oddment.datasource.log.Expiry;
import io.oddment.datasource.log.Snapshot;
import io.oddment.datasource.write.DirectWrites;
import io.oddment.datasource.write.Removals;
import io.oddment.datasource.write.WriteIntent;
import io.oddment.datasource.write.WriteRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * An anomaly table for a program that keeps its own state in it. The program reads and changes the
 * table as of a snapshot that it holds.
 */
public final class TableHandle {
  private final SparkSession session;
  private final AnomalyTable table;

  public TableHandle(SparkSession session, String location) {
    this.session = session;
    this.table = new AnomalyTable(session, Map.of("path", location), new StructType());
  }

  public Snapshot latest() {
    return table.snapshot();
  }

  /** The rows of a table that exists. They have the hidden column {@code _run_id}. */
  public Dataset<Row> rows(Snapshot snapshot) {
    return session
        .read()
        .format(AnomalySource.NAME)
        .option("run", snapshot.runCount())
        .load(table.name());
  }

  /** Returns the number of the run. */
  public long append(StructType schema, JavaRDD<InternalRow> rows) {
    return DirectWrites.append(request(latest(), null), schema, rows);
  }

  /** Replaces all the rows, or throws a {@link ConflictException} if any have changed since. */
  public void replace(Snapshot since, StructType schema, List<InternalRow> rows) {
    DirectWrites.overwrite(request(since, null), schema, rows);
  }

  /** Deletes the rows that meet a condition, which may use {@code _run_id}. */
  public void delete(Column condition) {
    Snapshot base = latest();
    Removals.delete(request(base, RowCondition.of(session, condition, base.definition())));
  }

  /** Merges the files that are under a quarter of a size. */
  public void compact(long targetBytes) {
    table.compact(targetBytes);
  }

  /** Removes the files that only runs before the last few need. */
  public void expire(int keepLast) {
    new Expiry(table.store(), /* dryRun= */ false).expire(Duration.ZERO, keepLast);
  }

  private WriteRequest request(Snapshot base, @Nullable RowCondition condition) {
    return table.request(
        new WriteIntent(base, null, WriteIntent.Source.THIS_TABLE, condition), Map.of());
  }
}
