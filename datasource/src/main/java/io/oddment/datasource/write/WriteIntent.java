package io.oddment.datasource.write;

import io.oddment.datasource.catalyst.RowCondition;
import io.oddment.datasource.log.Snapshot;
import io.oddment.spark.function.Provenance;
import org.jspecify.annotations.Nullable;

/**
 * What analysis has found out about a change of rows.
 *
 * @param base the table before the statement read any of it
 * @param provenance null if the flag is not a detector's
 * @param source how the new rows depend on the table
 * @param condition the rows to delete or replace; null for an append or a whole overwrite
 */
public record WriteIntent(
    Snapshot base,
    @Nullable Provenance provenance,
    Source source,
    @Nullable RowCondition condition) {
  /** Where a write's rows come from. */
  public enum Source {
    ELSEWHERE,
    /** The query reads the table, so an overwrite would lose what others add meanwhile. */
    THIS_TABLE,
    /** And every flag is one that the table holds, which has passed its guard already. */
    STORED_FLAGS
  }
}
