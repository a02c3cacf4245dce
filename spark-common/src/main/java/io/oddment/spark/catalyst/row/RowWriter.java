package io.oddment.spark.catalyst.row;

import io.oddment.core.Wording;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecificInternalRow;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Fills one reusable row from left to right, without boxing. Null and NaN become NULL. */
public final class RowWriter {
  private final SpecificInternalRow row;
  // For each column, the last label that it held and that label's text.
  private final @Nullable Object[] labels;
  private final UTF8String[] labelTexts;
  private int position;

  public RowWriter(StructType schema) {
    this.row = new SpecificInternalRow(schema);
    this.labels = new Object[schema.size()];
    this.labelTexts = new UTF8String[schema.size()];
  }

  public RowWriter start() {
    position = 0;
    return this;
  }

  public RowWriter flag(boolean value) {
    row.setBoolean(position++, value);
    return this;
  }

  /** A negative value becomes NULL. */
  public RowWriter integer(int value) {
    if (value < 0) {
      return skip();
    }
    row.setInt(position++, value);
    return this;
  }

  /** Either kind of timestamp, as it is stored. */
  public RowWriter micros(@Nullable Long value) {
    if (value == null) {
      return skip();
    }
    row.setLong(position++, value);
    return this;
  }

  public RowWriter number(double value) {
    if (Double.isNaN(value)) {
      return skip();
    }
    row.setDouble(position++, value);
    return this;
  }

  public RowWriter text(@Nullable String value) {
    row.update(position++, UTF8String.fromString(value));
    return this;
  }

  /** The text of a value that is mostly the same as in the row before, such as a status. */
  public RowWriter label(@Nullable Object value) {
    if (value == null) {
      return skip();
    }
    if (value != labels[position]) {
      labels[position] = value;
      labelTexts[position] =
          UTF8String.fromString(
              value instanceof Enum<?> constant ? Wording.label(constant) : value.toString());
    }
    row.update(position, labelTexts[position]);
    position++;
    return this;
  }

  /** The row, with NULL in the columns that were not written. */
  public InternalRow finish() {
    while (position < row.numFields()) {
      skip();
    }
    return row;
  }

  private RowWriter skip() {
    row.setNullAt(position++);
    return this;
  }
}
