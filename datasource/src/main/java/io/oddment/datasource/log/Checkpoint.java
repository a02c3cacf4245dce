package io.oddment.datasource.log;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/**
 * The table after some entries, so that they need not be read. Its files are listed in segments.
 */
record Checkpoint(int formatVersion, TableState state, List<Segment> segments) {
  static final Checkpoint START =
      new Checkpoint(LogEntry.FORMAT_VERSION, TableState.EMPTY, List.of());

  /**
   * A file that lists the live files of some consecutive runs.
   *
   * @param ranges of all those files together, so that a query can pass the segment over unread
   */
  record Segment(String name, long firstRun, long lastRun, int files, Map<String, Range> ranges) {
    Segment {
      DataFile.checkName(name);
      ranges = Map.copyOf(ranges);
    }
  }

  Checkpoint {
    requireNonNull(state, "state");
    segments = List.copyOf(segments);
  }
}
