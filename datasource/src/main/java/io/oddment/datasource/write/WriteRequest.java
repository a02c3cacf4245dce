package io.oddment.datasource.write;

import io.oddment.datasource.log.TableStore;
import io.oddment.spark.function.Provenance;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A write that is about to be planned.
 *
 * @param options those of the table's catalog entry and of the writer
 * @param provenance null if the flag is not a detector's
 * @param mustCreate whether to fail if the table exists by the time of the commit
 */
public record WriteRequest(
    SparkSession session,
    TableStore store,
    Map<String, String> options,
    @Nullable Provenance provenance,
    boolean mustCreate) {}
