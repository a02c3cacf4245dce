package io.oddment.spark.catalyst.batch;

import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;
import org.jspecify.annotations.Nullable;

/** Reads {@link Fields} from rows. Plain numbers and text come straight from the input's row. */
final class RowFields extends Fields {
  private final int[] ordinals;
  private final Sources.@Nullable NumberType[] types;
  private final TextMemo<String> texts = new TextMemo<>(text -> text);

  RowFields(List<Expression> columns, Sources sources, List<Attribute> input) {
    super(columns.equals(input) ? columns : sources.computed(), input);
    this.ordinals = sources.ordinals();
    this.types = sources.numbers();
  }

  @Override
  public double number(int position) {
    Sources.NumberType type = types[position];
    if (type == null) {
      return super.number(position);
    }
    InternalRow row = input();
    int ordinal = ordinals[position];
    if (row.isNullAt(ordinal)) {
      return Double.NaN;
    }
    return switch (type) {
      case DOUBLE -> row.getDouble(ordinal);
      case FLOAT -> row.getFloat(ordinal);
      case LONG -> (double) row.getLong(ordinal);
      case INT -> row.getInt(ordinal);
      case SHORT -> row.getShort(ordinal);
      case BYTE -> row.getByte(ordinal);
    };
  }

  /**
   * An {@link UnsafeRow} is a bit for each NULL, then eight bytes for each field. Its getters take
   * memory that may lie off the heap, so the JIT fences every read; those of an array need no
   * fence.
   */
  @Override
  public void numbers(int[] positions, double[] into) {
    if (!(input() instanceof UnsafeRow row && row.getBaseObject() instanceof byte[] bytes)) {
      super.numbers(positions, into);
      return;
    }
    long nulls = row.getBaseOffset();
    long fields = nulls + UnsafeRow.calculateBitSetWidthInBytes(row.numFields());
    for (int i = 0; i < positions.length; i++) {
      int ordinal = ordinals[positions[i]];
      Sources.NumberType type = types[positions[i]];
      if (type == null
          || (Platform.getLong(bytes, nulls + (long) (ordinal >> 6) * Long.BYTES) & (1L << ordinal))
              != 0) {
        into[i] = number(positions[i]);
      } else if (type == Sources.NumberType.DOUBLE) {
        into[i] = Platform.getDouble(bytes, fields + (long) ordinal * Long.BYTES);
      } else if (type == Sources.NumberType.INT) {
        into[i] = Platform.getInt(bytes, fields + (long) ordinal * Long.BYTES);
      } else {
        into[i] = number(positions[i]);
      }
    }
  }

  @Override
  public @Nullable String text(int position) {
    int ordinal = ordinals[position];
    if (ordinal < 0) {
      return super.text(position);
    }
    return input().isNullAt(ordinal) ? null : texts.apply(input().getUTF8String(ordinal));
  }
}
