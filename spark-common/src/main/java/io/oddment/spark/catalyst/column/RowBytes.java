package io.oddment.spark.catalyst.column;

import static org.apache.spark.sql.functions.struct;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Carries columns as one BINARY value, in Spark's internal form. Unlike a Java {@link Row}, that
 * loses nothing of any type. Spark's generated code calls it, and each task has its own copy.
 */
public final class RowBytes implements Serializable {
  private static final long serialVersionUID = 1;

  private final StructType schema;
  private transient @Nullable UnsafeProjection writer;

  public RowBytes(StructType schema) {
    this.schema = schema;
  }

  /** Takes a column for each field of the schema. */
  public Column pack(List<Column> columns) {
    return Columns.invoke(this, "write", DataTypes.BinaryType, struct(Columns.array(columns)));
  }

  /** The struct that {@link #pack} was given. */
  public Column unpack(Column bytes) {
    return Columns.invoke(this, "read", schema, bytes);
  }

  public byte[] write(InternalRow row) {
    if (writer == null) {
      writer = UnsafeProjection.create(schema);
    }
    return writer.apply(row).copy().getBytes();
  }

  public InternalRow read(byte[] bytes) {
    UnsafeRow row = new UnsafeRow(schema.size());
    row.pointTo(bytes, bytes.length);
    return row;
  }

  /** Spark reuses a plan only if it equals another. */
  @Override
  public boolean equals(Object other) {
    return other instanceof RowBytes that && schema.equals(that.schema);
  }

  @Override
  public int hashCode() {
    return schema.hashCode();
  }
}
