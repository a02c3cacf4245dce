package io.oddment.datasource.log;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What some consecutive runs do to the list of live files. */
public final class FileChanges {
  private final Map<LiveFile.Key, LiveFile> added = new LinkedHashMap<>();
  private final Set<LiveFile.Key> removed = new HashSet<>();
  private boolean replacesAll;

  public FileChanges(List<Run> runs) {
    for (Run run : runs) {
      if (run.replacesEarlierRuns()) {
        replacesAll = true;
        added.clear();
        removed.clear();
      }
      for (LiveFile.Key key : run.removedFiles()) {
        if (added.remove(key) == null) {
          removed.add(key);
        }
      }
      run.addedFiles().forEach(file -> added.put(file.key(), file));
    }
  }

  /** The files that they added and did not remove again, oldest first. */
  public Collection<LiveFile> added() {
    return added.values();
  }

  public boolean replacesAll() {
    return replacesAll;
  }

  /** Whether a file from before them is still live. */
  public boolean keeps(LiveFile file) {
    return !replacesAll && !removed.contains(file.key());
  }

  boolean removesEarlierFiles() {
    return !removed.isEmpty();
  }

  boolean removesFrom(Checkpoint.Segment segment) {
    return removed.stream()
        .anyMatch(key -> key.run() >= segment.firstRun() && key.run() <= segment.lastRun());
  }
}
