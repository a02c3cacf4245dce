package io.oddment.datasource;

import io.oddment.core.OddmentException;
import io.oddment.datasource.catalyst.Writes;
import io.oddment.datasource.log.LogEntry;
import io.oddment.datasource.log.Snapshot;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableErrors;
import io.oddment.datasource.write.TableSchemas;
import io.oddment.datasource.write.WriteOptions;
import io.oddment.spark.function.QueryException;
import java.util.List;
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
   * Checks a CREATE TABLE, and returns the definition that the table will have.
   *
   * @param columns those declared or selected; empty to attach an existing table
   * @param replaces whether an existing table gets these columns, and the options that are given
   */
  public static TableDefinition check(
      AnomalyTable table, StructType columns, boolean hasQuery, boolean replaces) {
    Snapshot existing = table.snapshot();
    StructType stored = hasQuery ? TableSchemas.ofRows(columns) : TableSchemas.ofDeclared(columns);
    if (!existing.exists()) {
      if (columns.isEmpty()) {
        throw TableErrors.noTable(table.store().location());
      }
      table.store().requireOwnOrEmpty();
      return TableSchemas.define(stored, WriteOptions.of(table.options()));
    }
    WriteOptions kept = new WriteOptions(existing.definition().options());
    if (replaces) {
      return TableSchemas.define(stored, kept.overriddenBy(WriteOptions.of(table.options())));
    }
    if (hasQuery) {
      throw TableErrors.tableExists(table.store().location());
    }
    if (!table.options().containsKey("run")) {
      WriteOptions.of(table.options()).under(kept);
    }
    if (!columns.isEmpty()) {
      TableSchemas.requireSameColumns(existing.definition().columns(), columns);
    }
    return existing.definition();
  }

  /**
   * Starts the log of a table without runs or, if there is one, stores the options that it lacks.
   */
  public static void attach(AnomalyTable table, TableDefinition checked) {
    if (table.options().containsKey("run")) {
      return;
    }
    WriteOptions given =
        WriteOptions.of(table.options()).without(List.of(TableDefinition.FLAG_COLUMN));
    TableDefinition wanted =
        new TableDefinition(
            checked.schema(), given.overriddenBy(new WriteOptions(checked.options())).values());
    Snapshot before = table.log().read();
    if (before.exists() && before.definition().equals(wanted)) {
      return;
    }
    table
        .log()
        .append(
            latest -> {
              if (latest.exists() && !latest.definition().equals(checked)) {
                throw TableErrors.tableExists(table.store().location());
              }
              return Optional.of(latest)
                  .filter(now -> !now.exists() || !checked.equals(wanted))
                  .map(now -> LogEntry.after(now, wanted, null));
            });
  }

  /** Writes the first run of a new table, or a run that replaces a table's rows and definition. */
  public static void fill(
      AnomalyTable table, TableDefinition checked, Dataset<Row> rows, boolean replaces) {
    Writes.execute(table.creating(new AnomalyTable.Creation(checked, !replaces)), rows, replaces);
  }

  /** Writes one run, matching columns by name. The first run creates the table with it. */
  public static void save(Dataset<Row> rows, Map<String, String> options, SaveMode mode) {
    AnomalyTable table =
        new AnomalyTable(rows.sparkSession(), options, TableSchemas.ofRows(rows.schema()));
    boolean exists = table.log().read().exists();
    if (mode == SaveMode.Append || mode == SaveMode.Overwrite) {
      TableSchemas.requireSameColumns(
          exists ? table.storedSchema() : check(table, rows.schema(), true, false).columns(),
          rows.schema());
      Writes.execute(table, rows, mode == SaveMode.Overwrite);
    } else if (!exists || mode == SaveMode.ErrorIfExists) {
      fill(table, check(table, rows.schema(), true, false), rows, false);
    }
  }
}
