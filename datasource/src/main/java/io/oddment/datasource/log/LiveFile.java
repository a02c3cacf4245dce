package io.oddment.datasource.log;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;

/**
 * A file that is part of the table.
 *
 * @param run the run that wrote the file
 * @param carried whether its rows come from earlier runs, and so have their own {@code _run_id}
 */
public record LiveFile(long run, String writeId, boolean carried, DataFile file) {
  public static final String RUN_ID = "_run_id";

  /** How a later run names the file to remove it. */
  public record Key(long run, String name) {
    public Key {
      DataFile.checkName(name);
    }
  }

  public LiveFile {
    DataFile.checkName(writeId);
    requireNonNull(file, "file");
  }

  public Key key() {
    return new Key(run, file.name());
  }

  /** The file's ranges, with those of the flag and the run, which every version can tell. */
  public Map<String, Range> ranges(String flagColumn) {
    Map<String, Range> ranges = new HashMap<>(file.ranges());
    Long flag = file.flag() == null ? null : Long.valueOf(file.flag() ? 1 : 0);
    ranges.put(flagColumn, new Range(flag, flag, flag == null));
    if (!carried) {
      ranges.put(RUN_ID, new Range(run, run, false));
    }
    return ranges;
  }
}
