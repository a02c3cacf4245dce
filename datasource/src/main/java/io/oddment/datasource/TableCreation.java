package io.oddment.datasource;

import io.oddment.core.OddmentException;
import io.oddment.datasource.catalyst.Writes;
import io.oddment.datasource.log.Lease;
import io.oddment.datasource.log.LogEntry;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableErrors;
import io.oddment.datasource.log.TableLog;
import io.oddment.datasource.write.TableSchemas;
import io.oddment.datasource.write.WriteOptions;
import io.oddment.spark.function.QueryException;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.types.StructType;

/** Makes, attaches and fills tables, with the checks that each save mode and CREATE TABLE need. */
public final class TableCreation {
  private TableCreation() {}

  public static OddmentException cannotPartition() {
    return new QueryException(
        "An anomaly table lays out its own files, by run and by flag. Remove the partitioning,"
            + " bucketing or clustering.");
  }

  /**
   * Checks a CREATE TABLE, and returns the columns that the table will have.
   *
   * @param columns those declared or selected; empty to attach an existing table
   */
  public static StructType check(AnomalyTable table, StructType columns, boolean hasQuery) {
    Optional<TableDefinition> existing = table.definition();
    if (existing.isEmpty()) {
      if (columns.isEmpty()) {
        throw TableErrors.noTable(table.store().location());
      }
      table.store().requireOwnOrEmpty();
      return TableSchemas.define(columns, WriteOptions.of(table.options())).columns();
    }
    if (hasQuery) {
      throw TableErrors.tableExists(table.store().location());
    }
    if (!table.options().containsKey("run")) {
      WriteOptions.of(table.options()).under(existing.get());
    }
    if (!columns.isEmpty()) {
      TableSchemas.requireSameColumns(existing.get().columns(), columns);
    }
    return existing.get().columns();
  }

  /** Starts the log of a table without runs, unless there is one. */
  public static void createEmpty(AnomalyTable table, StructType columns) {
    if (table.definition().isPresent()) {
      return;
    }
    LogEntry first =
        LogEntry.of(TableSchemas.define(columns, WriteOptions.of(table.options())), null);
    Lease lease = Lease.take(table.store());
    try {
      new TableLog(table.store())
          .append(
              lease,
              latest -> {
                if (latest.exists()) {
                  throw TableErrors.tableExists(table.store().location());
                }
                return Optional.of(first);
              });
    } finally {
      lease.release();
    }
  }

  /** Writes one run, matching columns by name. The first run creates the table with it. */
  public static void save(Dataset<Row> rows, Map<String, String> options, SaveMode mode) {
    AnomalyTable table = new AnomalyTable(rows.sparkSession(), options, rows.schema());
    Optional<TableDefinition> existing = table.definition();
    boolean mustCreate = mode == SaveMode.ErrorIfExists || mode == SaveMode.Ignore;
    if (existing.isPresent() && mode == SaveMode.Ignore) {
      return;
    }
    StructType columns =
        existing.isPresent() && !mustCreate
            ? existing.get().columns()
            : check(table, rows.schema(), true);
    TableSchemas.requireSameColumns(columns, rows.schema());
    Writes.execute(
        new AnomalyTable(rows.sparkSession(), options, columns),
        rows,
        mode == SaveMode.Overwrite,
        mustCreate);
  }
}
