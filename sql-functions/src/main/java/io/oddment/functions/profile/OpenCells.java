package io.oddment.functions.profile;

import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/** What one task has gathered for each segment and period, and has not yet passed on. */
public final class OpenCells<T> {
  private final String function;
  private final int groups;
  private final Map<Cells.Key, T> open = new HashMap<>();
  private final Map<InternalRow, InternalRow> segments = new HashMap<>();
  private Iterator<Map.Entry<Cells.Key, T>> finished = Collections.emptyIterator();
  private Cells.@Nullable Key lastKey;
  private @Nullable T last;

  public OpenCells(String function, int groups) {
    this.function = function;
    this.groups = groups;
  }

  /** That of a row whose first field is its segment. Rows of one cell mostly come together. */
  public T of(InternalRow row, long period, LongFunction<T> create) {
    if (last == null
        || lastKey == null
        || lastKey.period() != period
        || (groups > 0 && !lastKey.segment().equals(Cells.segmentOf(row, groups)))) {
      lastKey = new Cells.Key(segmentOf(row), period);
      last = open.computeIfAbsent(lastKey, key -> create.apply(period));
    }
    return last;
  }

  /** Passes on the next cell, and gathers more when none is left. Null at the end. */
  public @Nullable InternalRow next(Runnable gather, BiFunction<Cells.Key, T, InternalRow> finish) {
    if (!finished.hasNext()) {
      last = null;
      gather.run();
      finished = open.entrySet().iterator();
    }
    if (!finished.hasNext()) {
      return null;
    }
    Map.Entry<Cells.Key, T> cell = finished.next();
    InternalRow row = finish.apply(cell.getKey(), cell.getValue());
    finished.remove();
    return row;
  }

  private InternalRow segmentOf(InternalRow row) {
    InternalRow segment = Cells.segmentOf(row, groups);
    InternalRow known = segments.get(segment);
    if (known == null) {
      known = segment.copy();
      segments.put(known, known);
      if (segments.size() > Cells.MOST_SEGMENTS) {
        throw Cells.tooManySegments(function);
      }
    }
    return known;
  }
}
