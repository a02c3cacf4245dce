package io.oddment.functions.monitor;

import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * The rows that pass between the steps of {@code table_anomaly}. Each belongs to a segment and a
 * period, and holds some bytes.
 */
final class Cells {
  static final int SEGMENT = 0;
  static final int PERIOD = 1;
  static final int BYTES = 2;

  /** The number of input rows that the bytes describe; NULL for those of the history. */
  static final int ROWS = 3;

  /** The period of rows without a time. */
  static final long NO_PERIOD = Long.MIN_VALUE;

  /** The period of rows from before {@code since}. */
  static final long LATE = Long.MIN_VALUE + 1;

  static final int MOST_SEGMENTS = 10_000;

  /** A task passes its cells on when they hold about this many bytes. */
  static final long MOST_BYTES = 128L << 20;

  record Key(InternalRow segment, long period) {}

  private Cells() {}

  static StructType schema(List<InputColumn> groups) {
    StructType segment =
        groups.isEmpty() ? new StructType().add("none", DataTypes.BooleanType) : new StructType();
    for (InputColumn group : groups) {
      segment = segment.add("group" + segment.size(), group.type());
    }
    return new StructType()
        .add("segment", segment)
        .add("period", DataTypes.LongType)
        .add("bytes", DataTypes.BinaryType)
        .add("rows", DataTypes.LongType);
  }

  /** The group columns of some cells. */
  static List<Column> groupsOf(Dataset<Row> cells, int groups) {
    Column segment = Columns.of(cells).get(SEGMENT);
    return IntStream.range(0, groups).mapToObj(i -> segment.getField("group" + i)).toList();
  }

  static InternalRow segmentOf(InternalRow row, int groups) {
    return row.getStruct(SEGMENT, Math.max(1, groups));
  }

  static QueryException tooManySegments() {
    return new QueryException(
        "table_anomaly: group_by has more than "
            + MOST_SEGMENTS
            + " values. Group by something coarser.");
  }
}
