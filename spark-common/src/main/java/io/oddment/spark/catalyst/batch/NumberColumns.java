package io.oddment.spark.catalyst.batch;

import static org.apache.spark.sql.types.DataTypes.ByteType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.ShortType;

import java.util.List;
import java.util.Set;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/**
 * Numeric columns of a batch as doubles, with NaN for NULL. They are read a run of rows at a time,
 * column by column, and laid out row by row.
 */
final class NumberColumns {
  private static final Set<DataType> TYPES =
      Set.of(DoubleType, FloatType, LongType, IntegerType, ShortType, ByteType);

  /** Few enough rows to stay in the processor's nearest cache. */
  private static final int RUN = 64;

  /** A column of the batch. */
  record Source(int ordinal, DataType type) {}

  private final Source[] sources;
  private final double[] run;
  private int rowStart;

  NumberColumns(List<Source> sources) {
    this.sources = sources.toArray(Source[]::new);
    this.run = new double[RUN * sources.size()];
  }

  static boolean canRead(DataType type) {
    return TYPES.contains(type);
  }

  /** Takes each row of a batch in turn. */
  void moveTo(ColumnarBatch batch, int row) {
    rowStart = row % RUN * sources.length;
    if (row % RUN == 0) {
      for (int index = 0; index < sources.length; index++) {
        fill(
            index,
            batch.column(sources[index].ordinal()),
            row,
            Math.min(RUN, batch.numRows() - row));
      }
    }
  }

  /** Takes a position in the list of sources. */
  double get(int index) {
    return run[rowStart + index];
  }

  private void fill(int index, ColumnVector vector, int first, int count) {
    DataType type = sources[index].type();
    for (int i = 0; i < count; i++) {
      run[i * sources.length + index] =
          vector.isNullAt(first + i) ? Double.NaN : value(vector, type, first + i);
    }
  }

  private static double value(ColumnVector vector, DataType type, int row) {
    if (type == DoubleType) {
      return vector.getDouble(row);
    } else if (type == IntegerType) {
      return vector.getInt(row);
    } else if (type == LongType) {
      return (double) vector.getLong(row);
    } else if (type == FloatType) {
      return vector.getFloat(row);
    }
    return type == ShortType ? vector.getShort(row) : vector.getByte(row);
  }
}
