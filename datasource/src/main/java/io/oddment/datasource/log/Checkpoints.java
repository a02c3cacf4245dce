package io.oddment.datasource.log;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/**
 * Reads and writes checkpoints. They only save reads: whatever is wrong with one, the log decides.
 */
final class Checkpoints {
  /** Some hundreds of kilobytes, which each checkpoint rewrites until its last segment is full. */
  private static final int SEGMENT_FILES = 1000;

  private static final Pattern CHECKPOINT_NAME = Pattern.compile("\\d{10}\\.json");
  private static final Pattern ANY_NAME = Pattern.compile("(\\d{10}).*\\.json");
  private static final org.slf4j.Logger LOG = org.slf4j.LoggerFactory.getLogger(Checkpoints.class);

  private final TableStore store;
  private final Path folder;

  Checkpoints(TableStore store) {
    this.store = store;
    this.folder = new Path(store.logFolder(), "checkpoints");
  }

  /** The newest that can be read, or the start of the log. */
  Checkpoint latest() throws IOException {
    for (String name : names().descendingSet()) {
      try {
        if (CHECKPOINT_NAME.matcher(name).matches()) {
          Checkpoint found = LogJson.read(store.read(new Path(folder, name)), Checkpoint.class);
          if (found.formatVersion() == LogEntry.FORMAT_VERSION
              && name.equals(nameOf(found.state(), ""))) {
            return found;
          }
        }
      } catch (IOException e) {
        LOG.warn("Could not read the checkpoint {} in {}", name, folder, e);
      }
    }
    return Checkpoint.START;
  }

  List<LiveFile> read(Checkpoint.Segment segment) throws IOException {
    LiveFile[] files = LogJson.read(store.read(new Path(folder, segment.name())), LiveFile[].class);
    if (files.length != segment.files()) {
      throw new IOException(segment.name() + " is incomplete");
    }
    return List.of(files);
  }

  /** Fails if a segment of the snapshot's own checkpoint is lost. */
  void write(Lease lease, Snapshot snapshot) throws IOException {
    Set<String> present = names();
    FileChanges changes = snapshot.changes();
    List<Checkpoint.Segment> earlier =
        changes.replacesAll() ? List.of() : snapshot.base().segments();
    List<Checkpoint.Segment> segments = new ArrayList<>();
    List<LiveFile> pending = new ArrayList<>();
    for (int i = 0; i < earlier.size(); i++) {
      Checkpoint.Segment segment = earlier.get(i);
      boolean isOpen = i == earlier.size() - 1 && segment.files() < SEGMENT_FILES;
      if (isOpen || changes.removesFrom(segment) || !present.contains(segment.name())) {
        read(segment).stream().filter(changes::keeps).forEach(pending::add);
      } else {
        segments.addAll(writeSegments(lease, snapshot, pending));
        pending.clear();
        segments.add(segment);
      }
    }
    pending.addAll(changes.added());
    segments.addAll(writeSegments(lease, snapshot, pending));
    Checkpoint next = new Checkpoint(LogEntry.FORMAT_VERSION, snapshot.state(), segments);
    store.publish(lease.stage(LogJson.write(next)), new Path(folder, nameOf(next.state(), "")));
    removeOlderThan(snapshot.base(), present);
  }

  private List<Checkpoint.Segment> writeSegments(
      Lease lease, Snapshot snapshot, List<LiveFile> files) throws IOException {
    String flag = snapshot.definition().flagColumn();
    List<Checkpoint.Segment> segments = new ArrayList<>();
    store.makeFolder(folder);
    for (int first = 0; first < files.size(); first += SEGMENT_FILES) {
      List<LiveFile> part = files.subList(first, Math.min(files.size(), first + SEGMENT_FILES));
      String name = nameOf(snapshot.state(), "." + UUID.randomUUID());
      store.publish(lease.stage(LogJson.write(part)), new Path(folder, name));
      segments.add(
          new Checkpoint.Segment(
              name,
              part.get(0).run(),
              part.get(part.size() - 1).run(),
              part.size(),
              part.stream().map(file -> file.ranges(flag)).reduce(Range::union).orElseThrow()));
    }
    return segments;
  }

  /** The checkpoint before the newest stays whole, for queries that have just opened it. */
  private void removeOlderThan(Checkpoint kept, Set<String> names) throws IOException {
    Set<String> needed = kept.segments().stream().map(Checkpoint.Segment::name).collect(toSet());
    for (String name : names) {
      Matcher number = ANY_NAME.matcher(name);
      if (number.matches()
          && Long.parseLong(number.group(1)) < kept.state().entries()
          && !needed.contains(name)) {
        store.delete(new Path(folder, name));
      }
    }
  }

  private NavigableSet<String> names() throws IOException {
    return new TreeSet<>(store.names(folder));
  }

  private static String nameOf(TableState state, String suffix) {
    return String.format(Locale.ROOT, "%010d%s.json", state.entries(), suffix);
  }
}
