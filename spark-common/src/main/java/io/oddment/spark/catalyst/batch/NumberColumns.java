package io.oddment.spark.catalyst.batch;

import java.util.List;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/**
 * Numeric columns of a batch as doubles, with NaN for NULL. They are read a run of rows at a time,
 * column by column, and laid out row by row.
 */
final class NumberColumns {

  /** Few enough rows to stay in the processor's nearest cache. */
  private static final int RUN = 64;

  /** A column of the batch. */
  record Source(int ordinal, Sources.NumberType type) {}

  private final Source[] sources;
  private final double[] run;
  private int rowStart;

  NumberColumns(List<Source> sources) {
    this.sources = sources.toArray(Source[]::new);
    this.run = new double[RUN * sources.size()];
  }

  /** Takes each n of a batch's selection in turn. */
  void moveTo(ColumnarBatch batch, Selection selection, int n) {
    rowStart = n % RUN * sources.length;
    if (n % RUN == 0) {
      for (int index = 0; index < sources.length; index++) {
        fill(index, batch.column(sources[index].ordinal()), selection, n);
      }
    }
  }

  /** Takes a position in the list of sources. */
  double get(int index) {
    return run[rowStart + index];
  }

  private void fill(int index, ColumnVector vector, Selection selection, int first) {
    int count = Math.min(RUN, selection.size() - first);
    Sources.NumberType type = sources[index].type();
    boolean hasNull = vector.hasNull();
    for (int i = 0; i < count; i++) {
      int row = selection.row(first + i);
      run[i * sources.length + index] =
          hasNull && vector.isNullAt(row) ? Double.NaN : value(vector, type, row);
    }
  }

  private static double value(ColumnVector vector, Sources.NumberType type, int row) {
    if (type == Sources.NumberType.DOUBLE) {
      return vector.getDouble(row);
    }
    return switch (type) {
      case FLOAT -> vector.getFloat(row);
      case LONG -> (double) vector.getLong(row);
      case SHORT -> vector.getShort(row);
      case BYTE -> vector.getByte(row);
      default -> vector.getInt(row);
    };
  }
}
