package io.oddment.datasource.log;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What some entries of a log add up to, but for the list of files. A blind append needs no more.
 *
 * @param altered whether an entry after the first has changed the definition
 * @param epochs the last micro-batch of each streaming query
 */
record TableState(
    int entries,
    long runs,
    long files,
    long oldestReadableRun,
    @Nullable TableDefinition definition,
    boolean altered,
    Map<String, Long> epochs) {
  static final TableState EMPTY = new TableState(0, 0, 0, 1, null, false, Map.of());

  /** Fails if the entry, which was read from the file, cannot follow this state. */
  TableState after(LogEntry entry, Supplier<Path> file) {
    TableDefinition table = entry.table();
    Run run = entry.run();
    Long oldest = entry.oldestReadableRun();
    if ((entries == 0 || table != null) && !isReadable(table)) {
      throw TableErrors.damagedLog(file.get(), "it has no readable schema");
    } else if (table == null && run == null && oldest == null) {
      throw TableErrors.damagedLog(file.get(), "it is empty");
    } else if (run != null && run.runId() != runs + 1) {
      throw TableErrors.damagedLog(file.get(), "it does not hold run " + (runs + 1));
    } else if (oldest != null && oldest > runs) {
      throw TableErrors.damagedLog(file.get(), "it expires runs that do not exist");
    }
    return new TableState(
        entries + 1,
        run == null ? runs : runs + 1,
        run == null ? files : filesAfter(run),
        oldest == null ? oldestReadableRun : Math.max(oldest, oldestReadableRun),
        table == null ? definition : table,
        altered || (entries > 0 && table != null),
        epochsAfter(run));
  }

  private long filesAfter(Run run) {
    long kept = run.replacesEarlierRuns() ? 0 : files - run.removedFiles().size();
    return kept + run.files().size() + run.carriedFiles().size();
  }

  private Map<String, Long> epochsAfter(@Nullable Run run) {
    if (run == null || run.epoch() == null) {
      return epochs;
    }
    Map<String, Long> later = new TreeMap<>(epochs);
    later.merge(run.epoch().queryId(), run.epoch().epochId(), Math::max);
    return later;
  }

  private static boolean isReadable(@Nullable TableDefinition table) {
    try {
      return table != null && !table.columns().isEmpty();
    } catch (Exception unreadable) {
      return false;
    }
  }
}
