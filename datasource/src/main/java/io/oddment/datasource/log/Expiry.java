package io.oddment.datasource.log;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Expires old runs, and removes the files that neither a readable run nor a live writer needs. */
public final class Expiry {
  /** What was removed, or in a dry run would be. */
  public record Outcome(long expiredRuns, long removedFiles, long removedBytes) {}

  private final TableStore store;
  private final TableLog log;
  private final boolean dryRun;

  public Expiry(TableStore store, boolean dryRun) {
    this.store = store;
    this.log = new TableLog(store);
    this.dryRun = dryRun;
  }

  /**
   * Expires the runs that a later one superseded more than {@code age} ago, but for the last few.
   */
  public Outcome expire(Duration age, int keepLast) {
    Instant now = Instant.now();
    Snapshot before = log.read().requireExists();
    List<Run> runs = before.runs();
    int oldest = (int) before.oldestReadableRun();
    while (oldest <= runs.size() - keepLast && !runs.get(oldest).time().isAfter(now.minus(age))) {
      oldest++;
    }
    long expired = oldest - before.oldestReadableRun();
    if (expired > 0 && !dryRun) {
      LogEntry entry = LogEntry.expiry(oldest);
      log.append(latest -> Optional.of(entry));
    }
    try {
      return removeUnneeded(expired, oldest, now);
    } catch (IOException e) {
      throw TableErrors.storage(store.location(), e);
    }
  }

  /**
   * The order is what makes this safe. A folder listed first had its lease already; if that lease
   * is then gone, its writer has committed or never will; and the log, read last, tells which.
   */
  private Outcome removeUnneeded(long expired, long oldestRun, Instant now) throws IOException {
    List<FileStatus> folders = store.list(store.dataFolder());
    Set<String> live = revokeDeadLeases(now);
    if (!dryRun && store.commitsByCopy()) {
      // Appending an entry takes the next number in the log, so a revoked writer that is about to
      // publish under that number fails.
      log.append(latest -> Optional.of(LogEntry.expiry(Math.min(oldestRun, latest.runCount()))));
    }
    Map<String, Set<String>> needed = filesNeededFrom(oldestRun);
    long files = 0;
    long bytes = 0;
    for (FileStatus folder : folders) {
      String writeId = folder.getPath().getName();
      if (live.contains(writeId) || !Lease.isWriteId(writeId)) {
        continue;
      }
      Set<String> kept = needed.getOrDefault(writeId, Set.of());
      for (FileStatus file : store.list(folder.getPath())) {
        String name = file.getPath().getName();
        if (name.endsWith(".parquet") && !kept.contains(name)) {
          files++;
          bytes += file.getLen();
          remove(file.getPath());
        }
      }
      if (kept.isEmpty()) {
        remove(folder.getPath());
      }
    }
    return new Outcome(expired, files, bytes);
  }

  /** By folder, the files that it takes to read a run or any later one. */
  private Map<String, Set<String>> filesNeededFrom(long runId) {
    List<Run> runs = log.read().runs();
    int first = (int) Math.min(runId, runs.size());
    return Stream.concat(
            new FileChanges(runs.subList(0, first)).added().stream(),
            runs.stream().skip(first).flatMap(run -> run.addedFiles().stream()))
        .collect(
            groupingBy(LiveFile::writeId, Collectors.mapping(live -> live.file().name(), toSet())));
  }

  private Set<String> revokeDeadLeases(Instant now) throws IOException {
    Set<String> live = new HashSet<>();
    for (FileStatus lease : store.list(store.leasesFolder())) {
      long renewed =
          store.list(lease.getPath()).stream()
              .mapToLong(FileStatus::getModificationTime)
              .max()
              .orElse(lease.getModificationTime());
      if (Instant.ofEpochMilli(renewed).plus(Lease.LIFETIME).isAfter(now)) {
        live.add(lease.getPath().getName());
      } else if (!dryRun) {
        Lease.revoke(store, lease.getPath());
      }
    }
    return live;
  }

  private void remove(Path path) throws IOException {
    if (!dryRun) {
      store.delete(path);
    }
  }
}
