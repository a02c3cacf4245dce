package io.oddment.functions.profile;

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
 * The rows that pass between the steps of a function that profiles. Each belongs to a segment and a
 * period, and holds some bytes.
 */
public final class Cells {
  public static final int SEGMENT = 0;
  public static final int PERIOD = 1;
  public static final int BYTES = 2;

  /** The number of input rows that the bytes describe; NULL for those of the history. */
  public static final int ROWS = 3;

  /** The period of rows without a time. */
  public static final long NO_PERIOD = Long.MIN_VALUE;

  /** The period of rows from before {@code since}. */
  public static final long LATE = Long.MIN_VALUE + 1;

  public static final int MOST_SEGMENTS = 10_000;

  /** A task passes its cells on when they hold about this many bytes. */
  public static final long MOST_BYTES = 128L << 20;

  /** Where a cell belongs. */
  public record Key(InternalRow segment, long period) {}

  private Cells() {}

  public static StructType schema(List<InputColumn> groups) {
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
  public static List<Column> groupsOf(Dataset<Row> cells, int groups) {
    Column segment = Columns.of(cells).get(SEGMENT);
    return IntStream.range(0, groups).mapToObj(i -> segment.getField("group" + i)).toList();
  }

  public static InternalRow segmentOf(InternalRow row, int groups) {
    return row.getStruct(SEGMENT, Math.max(1, groups));
  }

  public static QueryException tooManySegments(String function) {
    return new QueryException(
        function
            + ": group_by has more than "
            + MOST_SEGMENTS
            + " values. Group by something coarser.");
  }
}
