package io.oddment.spark.catalyst.row;

import io.oddment.spark.catalyst.version.CatalogLock;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Spark's internal rows, to and from Java values. */
public final class Rows {
  private Rows() {}

  /** A row of internal values. Strings are converted, and NaN becomes NULL. */
  public static InternalRow of(@Nullable Object... values) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof String text) {
        values[i] = UTF8String.fromString(text);
      } else if (values[i] instanceof Double number && number.isNaN()) {
        values[i] = null;
      }
    }
    return new GenericInternalRow(values);
  }

  /** The rows of a table. Each is valid only until the next one is read. */
  public static JavaRDD<InternalRow> read(Dataset<Row> table) {
    return table.queryExecution().toRdd().toJavaRDD();
  }

  /** What Spark's optimiser takes the size of a table to be. It is huge where that is not known. */
  public static double estimatedBytes(Dataset<Row> table) {
    return table.queryExecution().optimizedPlan().stats().sizeInBytes().doubleValue();
  }

  /** The rows of a small table, which are equal if their bytes are. */
  public static List<InternalRow> collect(Dataset<Row> table) {
    return CatalogLock.without(
        table.sparkSession(),
        () -> List.of(table.queryExecution().executedPlan().executeCollect()));
  }

  /** Rows that were collected from a table, as a table of the same columns. */
  public static Dataset<Row> asTable(List<InternalRow> rows, Dataset<Row> source) {
    LocalRelation relation =
        Scala.construct(
            LocalRelation.class, DataTypeUtils.toAttributes(source.schema()), Scala.seq(rows));
    return Shim.dataset(source.sparkSession(), relation);
  }

  /** The elements of an array of BIGINT that has no NULL. */
  public static long[] longs(InternalRow row, int position) {
    return row.getArray(position).toLongArray();
  }

  /** The fields of a row of the given types, as they are. */
  public static @Nullable Object field(InternalRow row, int position, DataType type) {
    return row.isNullAt(position) ? null : row.get(position, type);
  }

  /** The DOUBLE at a position, or NaN for NULL. */
  public static double number(InternalRow row, int position) {
    return row.isNullAt(position) ? Double.NaN : row.getDouble(position);
  }

  /** The text at a position, or null. */
  public static @Nullable String text(InternalRow row, int position) {
    return row.isNullAt(position) ? null : row.getUTF8String(position).toString();
  }

  /** The fields of one row, and then those of another. It copies neither. */
  public static InternalRow joined(InternalRow left, InternalRow right) {
    return new org.apache.spark.sql.catalyst.expressions.JoinedRow(left, right);
  }
}
