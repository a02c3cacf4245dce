package io.oddment.datasource.log;

import io.oddment.core.OddmentException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/** Reads and extends the numbered entries of a table. */
public final class TableLog {
  /** Each hundred entries are also stored as one file, so the history takes few reads. */
  private static final int PACK_SIZE = 100;

  /** Opening a table reads fewer entries than this, and few commits pay for a checkpoint. */
  private static final int CHECKPOINT_EVERY = 10;

  private static final Pattern ENTRY_NAME = Pattern.compile("(\\d{10})(\\.pack)?\\.json");
  private static final org.slf4j.Logger LOG = org.slf4j.LoggerFactory.getLogger(TableLog.class);

  private final TableStore store;
  private final Checkpoints checkpoints;

  public TableLog(TableStore store) {
    this.store = store;
    this.checkpoints = new Checkpoints(store);
  }

  public Snapshot read() {
    try {
      Checkpoint base = checkpoints.latest();
      int covered = base.state().entries();
      // Entries are opened by number, since a listing can miss one that appears while it runs.
      return new Snapshot(
          this, base, entries(covered, covered == 0 ? countByListing() : countByProbing(covered)));
    } catch (IOException e) {
      throw TableErrors.storage(store.location(), e);
    }
  }

  /**
   * Appends the entry that {@code next} makes from the latest snapshot, asking again whenever
   * another writer gets in first. It ends without a change if {@code next} gives nothing.
   */
  public void append(Lease lease, Function<Snapshot, Optional<LogEntry>> next) {
    try {
      while (true) {
        Snapshot snapshot = read();
        Optional<LogEntry> entry = next.apply(snapshot);
        if (entry.isEmpty()) {
          return;
        }
        if (store.publish(
            lease.stage(LogJson.write(entry.get())), entryFile(snapshot.state().entries()))) {
          summarize(lease, snapshot.with(entry.get()));
          return;
        }
      }
    } catch (IOException e) {
      throw TableErrors.storage(store.location(), e);
    }
  }

  /** Appends an entry that has no files. */
  public void append(Function<Snapshot, Optional<LogEntry>> next) {
    Lease lease = Lease.take(store);
    try {
      append(lease, next);
    } finally {
      lease.release();
    }
  }

  Path location() {
    return store.location();
  }

  Checkpoints checkpoints() {
    return checkpoints;
  }

  List<LogEntry> entries(int first, int end) {
    List<LogEntry> entries = new ArrayList<>();
    while (first + entries.size() < end) {
      int next = first + entries.size();
      List<LogEntry> pack =
          next % PACK_SIZE == 0 && next + PACK_SIZE <= end ? readPack(next) : List.of();
      entries.addAll(pack.size() == PACK_SIZE ? pack : List.of(readEntry(next)));
    }
    return entries;
  }

  private int countByListing() throws IOException {
    long count = 0;
    for (String file : store.names(store.logFolder())) {
      Matcher name = ENTRY_NAME.matcher(file);
      if (name.matches()) {
        count =
            Math.max(
                count, Long.parseLong(name.group(1)) + (name.group(2) == null ? 1 : PACK_SIZE));
      }
    }
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  /**
   * Counts entries by testing their names, since listing a long log is slow. It stops only after
   * {@link #CHECKPOINT_EVERY} missing in a row, so a lost entry is not taken for the end.
   */
  private int countByProbing(int known) throws IOException {
    int count = known;
    for (int next = known; next < count + CHECKPOINT_EVERY; next++) {
      if (store.files().exists(entryFile(next))) {
        count = next + 1;
      }
    }
    return count;
  }

  /** The commit has landed, so nothing here may fail it. */
  private void summarize(Lease lease, Snapshot snapshot) {
    int count = snapshot.state().entries();
    try {
      if (count % PACK_SIZE == 0) {
        store.publish(
            lease.stage(LogJson.write(snapshot.entriesFrom(count - PACK_SIZE))),
            packFile(count - PACK_SIZE));
      }
      if (count - snapshot.base().state().entries() >= CHECKPOINT_EVERY) {
        try {
          checkpoints.write(lease, snapshot);
        } catch (IOException lostSegment) {
          checkpoints.write(lease, snapshot.replayed());
        }
      }
    } catch (IOException | OddmentException e) {
      LOG.warn("Could not summarize the log of {}; the table opens all the same", location(), e);
    }
  }

  private List<LogEntry> readPack(int first) {
    try {
      return LogJson.readPack(packFile(first), store.read(packFile(first)));
    } catch (IOException e) {
      LOG.warn("Could not read {}; reading its entries one by one", packFile(first), e);
      return List.of();
    }
  }

  private LogEntry readEntry(int number) {
    try {
      return LogJson.readEntry(entryFile(number), store.read(entryFile(number)));
    } catch (FileNotFoundException e) {
      throw TableErrors.damagedLog(
          entryFile(number), "it is missing, although later entries exist");
    } catch (IOException e) {
      throw TableErrors.storage(store.location(), e);
    }
  }

  Path entryFile(int number) {
    return new Path(store.logFolder(), String.format(Locale.ROOT, "%010d.json", number));
  }

  private Path packFile(int first) {
    return new Path(store.logFolder(), String.format(Locale.ROOT, "%010d.pack.json", first));
  }
}
