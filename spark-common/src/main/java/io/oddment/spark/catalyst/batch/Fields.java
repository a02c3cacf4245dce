package io.oddment.spark.catalyst.batch;

import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.version.Scala;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a stage reads, by position. One object moves from row to row, and the columns
 * are computed only when one is asked for.
 */
public abstract sealed class Fields permits BatchFields, RowFields {
  private final @Nullable UnsafeProjection projection;
  private final TextMemo<String> texts = new TextMemo<>(text -> text);
  private InternalRow input = InternalRow.empty();
  private @Nullable InternalRow values;

  Fields(List<Expression> columns, List<Attribute> input) {
    this.projection =
        columns.equals(input)
            ? null
            : UnsafeProjection.create(Scala.seq(columns), Scala.seq(input));
  }

  /** The given columns of each row. */
  public static Iterator<Fields> ofRows(
      Iterator<InternalRow> rows, List<Expression> columns, List<Attribute> input) {
    return Lazily.map(rows, new RowFields(columns, Sources.of(columns, input), input)::moveTo);
  }

  /** The given columns of each row of each batch that meets the conditions. */
  public static Iterator<Fields> ofBatches(
      Iterator<ColumnarBatch> batches,
      List<Expression> conditions,
      List<Expression> columns,
      List<Attribute> input) {
    return BatchFields.of(columns, input).read(batches, new Selection(conditions, input));
  }

  /** A DOUBLE, or NaN for NULL. */
  public double number(int position) {
    return Rows.number(values(), position);
  }

  /** Reads the {@link #number}s at some positions. */
  public void numbers(int[] positions, double[] into) {
    for (int i = 0; i < positions.length; i++) {
      into[i] = number(positions[i]);
    }
  }

  /** A STRING, or null. */
  public @Nullable String text(int position) {
    InternalRow row = values();
    return row.isNullAt(position) ? null : texts.apply(row.getUTF8String(position));
  }

  /** A BIGINT, or nothing for NULL. */
  public final OptionalLong integer(int position) {
    InternalRow row = values();
    return row.isNullAt(position) ? OptionalLong.empty() : OptionalLong.of(row.getLong(position));
  }

  /** A struct that is never NULL. It is valid until the next row is read. */
  public final InternalRow struct(int position, int width) {
    return values().getStruct(position, width);
  }

  /** The whole row of the stage's input. */
  public final InternalRow input() {
    return input;
  }

  final Fields moveTo(InternalRow row) {
    input = row;
    values = null;
    return this;
  }

  private InternalRow values() {
    if (values == null) {
      values = projection == null ? input : projection.apply(input);
    }
    return values;
  }
}
