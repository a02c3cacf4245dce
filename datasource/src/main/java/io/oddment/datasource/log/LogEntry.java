package io.oddment.datasource.log;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One file of the log. It has the lowest format version that reads it rightly.
 *
 * @param table set in entry 0, and in an entry that changes the definition
 * @param run set if the entry publishes a change of rows
 * @param oldestReadableRun set if the entry expires the runs before this one
 */
public record LogEntry(
    int formatVersion,
    @Nullable TableDefinition table,
    @Nullable Run run,
    @Nullable Long oldestReadableRun) {
  public static final int FORMAT_VERSION = 2;

  /** The entry that follows a state. It holds the definition only if that is new. */
  public static LogEntry after(Snapshot before, TableDefinition table, @Nullable Run run) {
    boolean redefines = before.exists() && !before.definition().equals(table);
    boolean removes =
        run != null && run.operation() != Run.Operation.APPEND && !run.replacesEarlierRuns();
    boolean constrains =
        Arrays.stream(table.columns().fields()).anyMatch(column -> !column.nullable());
    return new LogEntry(
        redefines || removes || constrains ? 2 : 1,
        redefines || !before.exists() ? table : null,
        run,
        null);
  }

  static LogEntry expiry(long oldestReadableRun) {
    return new LogEntry(1, null, null, oldestReadableRun);
  }
}
