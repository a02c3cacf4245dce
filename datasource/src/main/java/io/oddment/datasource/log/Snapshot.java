package io.oddment.datasource.log;

import static java.util.Objects.requireNonNull;

import io.oddment.spark.function.QueryException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table as its log describes it at one moment: a checkpoint, and the entries after it. */
public final class Snapshot {
  private static final org.slf4j.Logger LOG = org.slf4j.LoggerFactory.getLogger(Snapshot.class);

  private final TableLog log;
  private final Checkpoint base;
  private final List<LogEntry> tail;
  private final TableState state;

  Snapshot(TableLog log, Checkpoint base, List<LogEntry> tail) {
    this.log = log;
    this.base = base;
    this.tail = tail;
    TableState folded = base.state();
    for (LogEntry entry : tail) {
      int number = folded.entries();
      folded = folded.after(entry, () -> log.entryFile(number));
    }
    this.state = folded;
  }

  Checkpoint base() {
    return base;
  }

  TableState state() {
    return state;
  }

  FileChanges changes() {
    return new FileChanges(runsOf(tail));
  }

  Snapshot with(LogEntry next) {
    return new Snapshot(log, base, Stream.concat(tail.stream(), Stream.of(next)).toList());
  }

  /** The same moment, from the entries alone. */
  Snapshot replayed() {
    return base.state().entries() == 0 ? this : new Snapshot(log, Checkpoint.START, entriesFrom(0));
  }

  public boolean exists() {
    return state.entries() > 0;
  }

  public Snapshot requireExists() {
    if (!exists()) {
      throw TableErrors.noTable(log.location());
    }
    return this;
  }

  public TableDefinition definition() {
    return requireNonNull(requireExists().state.definition());
  }

  /** Whether the definition has been changed since the table was created. */
  public boolean isAltered() {
    return state.altered();
  }

  public long runCount() {
    return state.runs();
  }

  public long fileCount() {
    return state.files();
  }

  long oldestReadableRun() {
    return state.oldestReadableRun();
  }

  /** Every run, expired ones too, which takes the whole log. Run n is at index n - 1. */
  public List<Run> runs() {
    return runsOf(entriesFrom(0));
  }

  /** The runs that an earlier snapshot of the table lacks. */
  public List<Run> runsSince(Snapshot earlier) {
    if (earlier.state.entries() > state.entries()) {
      throw TableErrors.conflict(log.location(), "dropped the table");
    }
    return runsOf(entriesFrom(earlier.state.entries()));
  }

  /** The live files whose ranges pass a test, which must also pass any wider ranges. */
  public List<LiveFile> files(Predicate<Map<String, Range>> wanted) {
    FileChanges changes = changes();
    if (changes.removesEarlierFiles() && (changes.replacesAll() || base.segments().isEmpty())) {
      throw TableErrors.damagedLog(
          log.entryFile(state.entries() - 1),
          "it or an entry before it removes a file that the table does not have");
    }
    List<LiveFile> files = new ArrayList<>();
    try {
      for (Checkpoint.Segment segment : base.segments()) {
        if (!changes.replacesAll() && wanted.test(segment.ranges())) {
          log.checkpoints().read(segment).stream().filter(changes::keeps).forEach(files::add);
        }
      }
    } catch (IOException e) {
      LOG.warn("Could not read a checkpoint of {}; reading the whole log", log.location(), e);
      return replayed().files(wanted);
    }
    files.addAll(changes.added());
    String flag = definition().flagColumn();
    return files.stream().filter(file -> wanted.test(file.ranges(flag))).toList();
  }

  /** The table just after a run, with the columns that it had then. */
  public Snapshot asOf(long runId) {
    long runs = requireExists().runCount();
    if (runId < oldestReadableRun() || runId > runs) {
      throw new QueryException(
          "Run "
              + runId
              + " of the anomaly table at "
              + log.location()
              + (runId >= 1 && runId <= runs ? " has expired. " : " does not exist. ")
              + (runs == 0
                  ? "It has no runs yet."
                  : "Set the option run to a number from "
                      + oldestReadableRun()
                      + " to "
                      + runs
                      + "."));
    }
    if (runId == runs && !isAltered()) {
      return this;
    }
    List<LogEntry> entries = entriesFrom(0);
    int last =
        IntStream.range(0, entries.size())
            .filter(i -> entries.get(i).run() != null)
            .skip(runId - 1)
            .findFirst()
            .orElseThrow();
    return new Snapshot(log, Checkpoint.START, entries.subList(0, last + 1));
  }

  public boolean hasCommitted(Run.Epoch epoch) {
    return state.epochs().getOrDefault(epoch.queryId(), Long.MIN_VALUE) >= epoch.epochId();
  }

  List<LogEntry> entriesFrom(int first) {
    int covered = base.state().entries();
    return first >= covered
        ? tail.subList(first - covered, tail.size())
        : Stream.concat(log.entries(first, covered).stream(), tail.stream()).toList();
  }

  private static List<Run> runsOf(List<LogEntry> entries) {
    return entries.stream().map(LogEntry::run).filter(Objects::nonNull).toList();
  }
}
