package io.oddment.datasource.log;

import org.jspecify.annotations.Nullable;

/**
 * One file of the log.
 *
 * @param table set in entry 0 alone
 * @param run set if the entry publishes a write
 * @param oldestReadableRun set if the entry expires the runs before this one
 */
public record LogEntry(
    int formatVersion,
    @Nullable TableDefinition table,
    @Nullable Run run,
    @Nullable Long oldestReadableRun) {
  public static final int FORMAT_VERSION = 1;

  public static LogEntry of(@Nullable TableDefinition table, @Nullable Run run) {
    return new LogEntry(FORMAT_VERSION, table, run, null);
  }

  public static LogEntry expiry(long oldestReadableRun) {
    return new LogEntry(FORMAT_VERSION, null, null, oldestReadableRun);
  }
}
