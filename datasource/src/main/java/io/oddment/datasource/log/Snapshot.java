package io.oddment.datasource.log;

import static java.util.Objects.requireNonNull;

import io.oddment.spark.function.QueryException;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.fs.Path;

/** A table as its log describes it at one moment. */
public final class Snapshot {
  private final Path location;
  private final List<LogEntry> entries;
  private final List<Run> runs;

  Snapshot(Path location, List<LogEntry> entries) {
    this.location = location;
    this.entries = entries;
    this.runs = entries.stream().map(LogEntry::run).filter(Objects::nonNull).toList();
  }

  List<LogEntry> entries() {
    return entries;
  }

  public boolean exists() {
    return !entries.isEmpty();
  }

  public Snapshot requireExists() {
    if (!exists()) {
      throw TableErrors.noTable(location);
    }
    return this;
  }

  public TableDefinition definition() {
    return requireNonNull(requireExists().entries.get(0).table());
  }

  /** Every run, expired ones too. Run n is at index n - 1. */
  public List<Run> runs() {
    return runs;
  }

  public long oldestReadableRun() {
    return entries.stream()
        .map(LogEntry::oldestReadableRun)
        .filter(Objects::nonNull)
        .reduce(1L, Math::max);
  }

  /** The runs whose rows make up the table now. */
  public List<Run> currentRuns() {
    return runsUpTo(requireExists().runs.size());
  }

  /** The runs whose rows made up the table just after the given run. */
  public List<Run> runsAsOf(long runId) {
    if (runId < oldestReadableRun() || runId > requireExists().runs.size()) {
      throw new QueryException(
          "Run "
              + runId
              + " of the anomaly table at "
              + location
              + (runId >= 1 && runId <= runs.size() ? " has expired. " : " does not exist. ")
              + (runs.isEmpty()
                  ? "It has no runs yet."
                  : "Set the option run to a number from "
                      + oldestReadableRun()
                      + " to "
                      + runs.size()
                      + "."));
    }
    return runsUpTo((int) runId);
  }

  /** The runs whose files are needed to read the given run or any later one. */
  List<Run> runsNeededFrom(long runId) {
    return runs.isEmpty()
        ? runs
        : runs.subList((int) runsUpTo((int) runId).get(0).runId() - 1, runs.size());
  }

  public boolean hasCommitted(Run.Epoch epoch) {
    return runs.stream()
        .map(Run::epoch)
        .anyMatch(
            done ->
                done != null
                    && done.queryId().equals(epoch.queryId())
                    && done.epochId() >= epoch.epochId());
  }

  public boolean hasCommitted(String writeId) {
    return runs.stream().anyMatch(run -> run.writeId().equals(writeId));
  }

  private List<Run> runsUpTo(int count) {
    int first = Math.max(0, count - 1);
    while (first > 0 && !runs.get(first).replacesEarlierRuns()) {
      first--;
    }
    return runs.subList(first, count);
  }
}
