package io.oddment.functions.profile;

import io.oddment.core.calendar.Period;
import io.oddment.core.profile.TableProfile;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.catalyst.stage.Stage;
import java.util.Iterator;
import java.util.function.LongFunction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * The one pass over the input. It reads the segment, the local time, the identity of the rest of
 * the row, and then the watched columns. It returns {@link Cells} of a few profiles for each
 * segment and period.
 *
 * @param since the first period whose rows are not late
 * @param mostKeys of a column that are counted exactly
 */
public record Profiling(
    String function, Period period, long since, RowReader.Layout layout, int groups, int mostKeys)
    implements Stage.JobFunction {
  private static final int TIME = 1;
  private static final int REST = 2;
  private static final int FIRST_VALUE = 3;

  /** A profile is weighed whenever its rows have doubled, and at least this often. */
  private static final int ROWS_PER_WEIGHING = 4096;

  private static final double HOUR_MICROS = 3.6e9;

  @Override
  public JavaRDD<InternalRow> run(JavaRDD<InternalRow> rows) {
    return rows.mapPartitions(
        partition -> {
          OpenCells<Gathered> cells = new OpenCells<>(function, groups);
          RowReader reader = new RowReader(layout, FIRST_VALUE);
          return Lazily.untilNull(
              () -> cells.next(() -> gather(partition, reader, cells), Profiling::rowOf));
        });
  }

  private final class Gathered {
    /** Null for rows that are only counted. */
    private final @Nullable TableProfile profile;

    private final long startMicros;
    private long rows;
    private long bytes;

    Gathered(long number) {
      this.profile = number > Cells.LATE ? new TableProfile(layout.columns(), mostKeys) : null;
      this.startMicros = number > Cells.LATE ? Period.microsOf(period.start(number)) : 0;
    }

    /** Returns the bytes that it is found to have gained. */
    long add(InternalRow row, RowReader reader) {
      rows++;
      if (profile == null) {
        return 0;
      }
      reader.read(row, profile);
      profile.addTime((double) (row.getLong(TIME) - startMicros) / HOUR_MICROS);
      profile.endRow(row.getLong(REST));
      long before = bytes;
      bytes = Long.bitCount(rows) == 1 || rows % ROWS_PER_WEIGHING == 0 ? profile.bytes() : bytes;
      return bytes - before;
    }
  }

  private void gather(Iterator<InternalRow> rows, RowReader reader, OpenCells<Gathered> cells) {
    LongFunction<Gathered> create = Gathered::new;
    for (long bytes = 0; bytes < Cells.MOST_BYTES && rows.hasNext(); ) {
      InternalRow row = rows.next();
      bytes += cells.of(row, periodOf(row), create).add(row, reader);
    }
  }

  private long periodOf(InternalRow row) {
    if (row.isNullAt(TIME)) {
      return Cells.NO_PERIOD;
    }
    long number = period.numberOf(row.getLong(TIME));
    return number < since ? Cells.LATE : number;
  }

  private static InternalRow rowOf(Cells.Key key, Gathered gathered) {
    byte[] profile = gathered.profile == null ? null : Shipped.toBytes(gathered.profile);
    return Rows.of(key.segment(), key.period(), profile, gathered.rows);
  }
}
