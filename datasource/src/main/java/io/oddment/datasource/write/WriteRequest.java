package io.oddment.datasource.write;

import io.oddment.datasource.log.Snapshot;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableStore;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A write that is about to be planned.
 *
 * @param tableOptions those of the table's catalog entry
 * @param writerOptions those of this write alone
 * @param mustCreate whether to fail if the table exists by the time of the commit
 * @param definition the one that the statement gives the table, or null to keep or infer it
 */
public record WriteRequest(
    SparkSession session,
    TableStore store,
    Map<String, String> tableOptions,
    Map<String, String> writerOptions,
    WriteIntent intent,
    boolean mustCreate,
    @Nullable TableDefinition definition) {
  /** Both kinds, under names in any case. */
  Map<String, String> options() {
    Map<String, String> merged = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    merged.putAll(tableOptions);
    merged.putAll(writerOptions);
    return merged;
  }

  /** The definition that some rows are written for. Fails unless they have its columns. */
  TableDefinition definitionFor(StructType rows) {
    Snapshot base = intent.base();
    WriteOptions options = PendingRun.optionsFor(this, base);
    TableDefinition target =
        Optional.ofNullable(definition)
            .orElseGet(
                () ->
                    base.exists()
                        ? base.definition()
                        : TableSchemas.define(TableSchemas.ofRows(rows), options));
    TableSchemas.requireSameColumns(target.columns(), rows);
    return target;
  }
}
