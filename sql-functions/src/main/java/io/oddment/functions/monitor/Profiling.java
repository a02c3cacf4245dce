package io.oddment.functions.monitor;

import io.oddment.core.monitor.MonitorSettings;
import io.oddment.core.monitor.PeriodProfile;
import io.oddment.core.monitor.WatchedColumn;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.QueryException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * The one pass over the input. It reads the segment as a struct, the local time, and then the
 * watched columns, and returns a few profiles for each segment and period.
 */
record Profiling(MonitorSettings settings, int groups) implements Stage.JobFunction {
  static final int MOST_SEGMENTS = 10_000;

  /** The profiles of a task are passed on when they hold about this many bytes. */
  private static final long MOST_BYTES = 128L << 20;

  private static final int BYTES_PER_COLUMN = 600;
  private static final int BYTES_PER_VALUE = 48;
  private static final int FIRST_VALUE = 2;

  /** The period of rows without a time. */
  static final long NO_PERIOD = Long.MIN_VALUE;

  private record Cell(InternalRow segment, long period) {}

  @Override
  public JavaRDD<InternalRow> run(JavaRDD<InternalRow> rows) {
    return rows.mapPartitions(
        partition -> {
          Task task = new Task();
          return Lazily.untilNull(() -> task.next(partition));
        });
  }

  static QueryException tooManySegments() {
    return new QueryException(
        "table_anomaly: group_by has more than "
            + MOST_SEGMENTS
            + " values. Group by something coarser.");
  }

  private final class Task {
    private final WatchedColumn.Kind[] kinds =
        settings.columns().stream().map(WatchedColumn::kind).toArray(WatchedColumn.Kind[]::new);
    private final Map<Cell, PeriodProfile> open = new HashMap<>();
    private final Map<InternalRow, InternalRow> segments = new HashMap<>();
    private Iterator<Map.Entry<Cell, PeriodProfile>> finished = Collections.emptyIterator();
    private byte[] text = new byte[256];

    @Nullable InternalRow next(Iterator<InternalRow> rows) {
      if (!finished.hasNext()) {
        fill(rows);
        finished = open.entrySet().iterator();
      }
      if (!finished.hasNext()) {
        return null;
      }
      Map.Entry<Cell, PeriodProfile> entry = finished.next();
      InternalRow row =
          Rows.of(
              entry.getKey().segment(), entry.getKey().period(), Shipped.toBytes(entry.getValue()));
      finished.remove();
      return row;
    }

    private void fill(Iterator<InternalRow> rows) {
      long bytes = 0;
      Cell cell = null;
      PeriodProfile profile = null;
      while (bytes < MOST_BYTES && rows.hasNext()) {
        InternalRow row = rows.next();
        long time = row.isNullAt(1) ? NO_PERIOD : row.getLong(1);
        long period = row.isNullAt(1) ? NO_PERIOD : settings.period().numberOf(time);
        if (cell == null
            || profile == null
            || cell.period() != period
            || (groups > 0 && !cell.segment().equals(row.getStruct(0, groups)))) {
          cell = new Cell(segmentOf(row), period);
          profile = open.computeIfAbsent(cell, unused -> new PeriodProfile(settings.columns()));
        }
        if (profile.rows() < PeriodProfile.ROWS_TO_FILL) {
          bytes += (kinds.length + 1L) * (profile.rows() == 0 ? BYTES_PER_COLUMN : BYTES_PER_VALUE);
        }
        add(row, profile);
        profile.endRow(time);
      }
    }

    private InternalRow segmentOf(InternalRow row) {
      InternalRow segment = row.getStruct(0, Math.max(1, groups));
      InternalRow known = segments.get(segment);
      if (known == null) {
        known = segment.copy();
        segments.put(known, known);
        if (segments.size() > MOST_SEGMENTS) {
          throw tooManySegments();
        }
      }
      return known;
    }

    private void add(InternalRow row, PeriodProfile profile) {
      for (int column = 0; column < kinds.length; column++) {
        int position = FIRST_VALUE + column;
        if (row.isNullAt(position)) {
          continue;
        }
        if (kinds[column] == WatchedColumn.Kind.TEXT) {
          UTF8String value = row.getUTF8String(position);
          text = value.numBytes() > text.length ? new byte[2 * value.numBytes()] : text;
          value.writeToMemory(text, Platform.BYTE_ARRAY_OFFSET);
          profile.add(column, text, value.numBytes());
        } else if (kinds[column] == WatchedColumn.Kind.WHOLE) {
          profile.addWhole(column, row.getLong(position));
        } else {
          profile.add(column, row.getDouble(position));
        }
      }
    }
  }
}
