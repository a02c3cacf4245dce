package io.oddment.datasource.log;

import static java.util.Objects.requireNonNull;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Reads and extends the numbered entries of a table. */
public final class TableLog {
  /** Each hundred entries are also stored as one file, so opening a long log takes few reads. */
  private static final int PACK_SIZE = 100;

  private static final Pattern ENTRY_NAME = Pattern.compile("(\\d{10})(\\.pack)?\\.json");
  private static final org.slf4j.Logger LOG = org.slf4j.LoggerFactory.getLogger(TableLog.class);

  private final TableStore store;

  public TableLog(TableStore store) {
    this.store = store;
  }

  /** The definition alone, at the cost of one read; nothing if there is no table. */
  public Optional<TableDefinition> definition() {
    try {
      return store.files().exists(entryFile(0))
          ? Optional.of(definitionIn(readEntry(0)))
          : Optional.of(read()).filter(Snapshot::exists).map(Snapshot::definition);
    } catch (IOException e) {
      throw TableErrors.storage(store.location(), e);
    }
  }

  public Snapshot read() {
    try {
      Set<String> names = new HashSet<>();
      long count = 0;
      for (FileStatus file : store.list(store.logFolder())) {
        Matcher name = ENTRY_NAME.matcher(file.getPath().getName());
        if (name.matches()) {
          names.add(name.group());
          count =
              Math.max(
                  count, Long.parseLong(name.group(1)) + (name.group(2) == null ? 1 : PACK_SIZE));
        }
      }
      // Entries are opened by number, since a listing can miss one that appears while it runs.
      List<LogEntry> entries = new ArrayList<>();
      while (entries.size() < count) {
        int next = entries.size();
        List<LogEntry> pack =
            next % PACK_SIZE == 0 && names.contains(packFile(next).getName())
                ? readPack(next)
                : List.of();
        entries.addAll(pack.size() == PACK_SIZE ? pack : List.of(readEntry(next)));
      }
      check(entries);
      return new Snapshot(store.location(), entries);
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
        int number = snapshot.entries().size();
        if (store.publish(lease.stage(LogJson.write(entry.get())), entryFile(number))) {
          if ((number + 1) % PACK_SIZE == 0) {
            writePack(lease, snapshot.entries(), entry.get());
          }
          return;
        }
      }
    } catch (IOException e) {
      throw TableErrors.storage(store.location(), e);
    }
  }

  private void writePack(Lease lease, List<LogEntry> earlier, LogEntry last) {
    int first = earlier.size() + 1 - PACK_SIZE;
    List<LogEntry> pack = new ArrayList<>(earlier.subList(first, earlier.size()));
    pack.add(last);
    try {
      store.publish(lease.stage(LogJson.write(pack)), packFile(first));
    } catch (IOException e) {
      LOG.warn("Could not write {}; the table opens without it", packFile(first), e);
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

  private LogEntry readEntry(int number) throws IOException {
    try {
      return LogJson.readEntry(entryFile(number), store.read(entryFile(number)));
    } catch (FileNotFoundException e) {
      throw TableErrors.damagedLog(
          entryFile(number), "it is missing, although later entries exist");
    }
  }

  private void check(List<LogEntry> entries) {
    long runs = 0;
    for (int number = 0; number < entries.size(); number++) {
      LogEntry entry = entries.get(number);
      if (number == 0) {
        definitionIn(entry);
      } else if (entry.run() == null && entry.oldestReadableRun() == null) {
        throw TableErrors.damagedLog(entryFile(number), "it is empty");
      }
      if (entry.run() != null && entry.run().runId() != ++runs) {
        throw TableErrors.damagedLog(entryFile(number), "it does not hold run " + runs);
      }
      if (entry.oldestReadableRun() != null && entry.oldestReadableRun() > runs) {
        throw TableErrors.damagedLog(entryFile(number), "it expires runs that do not exist");
      }
    }
  }

  private TableDefinition definitionIn(LogEntry first) {
    try {
      TableDefinition table = requireNonNull(first.table());
      table.columns();
      return table;
    } catch (Exception unreadable) {
      throw TableErrors.damagedLog(entryFile(0), "it has no readable schema");
    }
  }

  private Path entryFile(int number) {
    return new Path(store.logFolder(), String.format(Locale.ROOT, "%010d.json", number));
  }

  private Path packFile(int first) {
    return new Path(store.logFolder(), String.format(Locale.ROOT, "%010d.pack.json", first));
  }
}
