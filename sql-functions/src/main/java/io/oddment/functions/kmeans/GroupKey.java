package io.oddment.functions.kmeans;

import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.column.GroupKeys;
import io.oddment.spark.catalyst.row.Rows;
import java.io.Serializable;
import org.apache.spark.sql.catalyst.InternalRow;

/** A group of the reference rows. It is a plain class so that Kryo can carry it. */
final class GroupKey implements Serializable {
  private static final long serialVersionUID = 1;

  /** The one group of a call without {@code group_by}, as {@link Columns#pack} writes it. */
  static final GroupKey ALL = new GroupKey(Rows.of(Double.NaN), Rows.of(Double.NaN));

  private static final int HASH_OF_ALL = ALL.key.hashCode();

  /** From {@link GroupKeys#of}; it alone decides equality. */
  final InternalRow key;

  /** The values of the group columns. */
  final InternalRow values;

  GroupKey(InternalRow key, InternalRow values) {
    this.key = key;
    this.values = values;
  }

  /** Valid only as long as the row is. */
  static GroupKey of(Fields row, int width) {
    return width == 0
        ? ALL
        : new GroupKey(
            row.struct(Features.GROUP_KEY, width), row.struct(Features.GROUP_VALUES, width));
  }

  GroupKey copy() {
    return new GroupKey(key.copy(), values.copy());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof GroupKey that && (key == that.key || key.equals(that.key));
  }

  /** It is asked for every row, so the one group of most calls skips the work. */
  @Override
  public int hashCode() {
    return key == ALL.key ? HASH_OF_ALL : key.hashCode();
  }
}
