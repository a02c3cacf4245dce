package io.oddment.watch.store;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.oddment.datasource.log.LiveFile;
import io.oddment.spark.function.VerdictColumn;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * Rows of {@code checks} that no longer count, or never did.
 *
 * @param firstRun with {@code lastRun}, the runs of {@code checks} that wrote them
 * @param from for some tables, the first period that was judged again; null for all the rows
 */
public record Voided(long firstRun, long lastRun, @Nullable Map<String, LocalDateTime> from) {
  /** Never NULL. */
  Column condition() {
    Column inRuns = col(LiveFile.RUN_ID).between(firstRun, lastRun);
    if (from == null) {
      return inRuns;
    }
    Column start = col(VerdictColumn.PERIOD_START.label());
    Column[] pairs =
        from.entrySet().stream()
            .flatMap(table -> Stream.of(lit(table.getKey()), lit(table.getValue())))
            .toArray(Column[]::new);
    Column own = functions.try_element_at(functions.map(pairs), col(Checks.TABLE));
    // The plain comparison spares most rows the look-up, and most files a rewrite.
    return inRuns
        .and(start.geq(lit(Collections.min(from.values()))))
        .and(start.geq(own).eqNullSafe(true));
  }
}
