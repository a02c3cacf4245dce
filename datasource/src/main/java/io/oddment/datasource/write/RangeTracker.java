package io.oddment.datasource.write;

import static java.util.stream.Collectors.toMap;

import io.oddment.datasource.log.LiveFile;
import io.oddment.datasource.log.Range;
import io.oddment.spark.catalyst.version.Shim;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.ByteType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.ShortType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Follows the least and greatest value of one column of a file. */
abstract class RangeTracker {
  /** Filters are mostly on the leading columns, and every range makes the log longer. */
  private static final int MOST_COLUMNS = 32;

  final int position;
  final String column;
  boolean hasNulls;
  boolean unknown;

  private RangeTracker(int position, StructField field) {
    this.position = position;
    this.column = field.name();
  }

  static RangeTracker[] of(StructType schema) {
    return IntStream.range(0, schema.size())
        .filter(i -> i < MOST_COLUMNS || schema.fields()[i].name().equals(LiveFile.RUN_ID))
        .mapToObj(i -> of(i, schema.fields()[i]))
        .filter(Objects::nonNull)
        .toArray(RangeTracker[]::new);
  }

  private static @Nullable RangeTracker of(int i, StructField field) {
    DataType type = field.dataType();
    if (type.equals(DataTypes.StringType)) {
      return new Texts(i, field);
    } else if (type instanceof DoubleType || type instanceof FloatType) {
      return new Fractions(i, field);
    } else if (type instanceof DecimalType decimal
        && decimal.precision() <= Decimal.MAX_LONG_DIGITS()) {
      return new Wholes(
          i,
          field,
          row -> row.getDecimal(i, decimal.precision(), decimal.scale()).toUnscaledLong());
    } else if (type instanceof LongType
        || type instanceof TimestampType
        || type instanceof TimestampNTZType) {
      return new Wholes(i, field, row -> row.getLong(i));
    } else if (type instanceof IntegerType || type instanceof DateType) {
      return new Wholes(i, field, row -> row.getInt(i));
    } else if (type instanceof ShortType) {
      return new Wholes(i, field, row -> row.getShort(i));
    }
    return type instanceof ByteType ? new Wholes(i, field, row -> row.getByte(i)) : null;
  }

  final void add(InternalRow row) {
    if (row.isNullAt(position)) {
      hasNulls = true;
    } else if (!unknown) {
      addValue(row);
    }
  }

  abstract void addValue(InternalRow row);

  abstract Range range();

  static Map<String, Range> rangesOf(RangeTracker[] trackers) {
    return Arrays.stream(trackers)
        .filter(each -> !each.unknown)
        .collect(toMap(each -> each.column, RangeTracker::range));
  }

  private static final class Wholes extends RangeTracker {
    private final ToLongFunction<InternalRow> reader;
    private long min = Long.MAX_VALUE;
    private long max = Long.MIN_VALUE;

    Wholes(int position, StructField field, ToLongFunction<InternalRow> reader) {
      super(position, field);
      this.reader = reader;
    }

    @Override
    void addValue(InternalRow row) {
      long value = reader.applyAsLong(row);
      min = Math.min(min, value);
      max = Math.max(max, value);
    }

    @Override
    Range range() {
      return min > max ? new Range(null, null, true) : new Range(min, max, hasNulls);
    }
  }

  private static final class Fractions extends RangeTracker {
    private final boolean isFloat;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    Fractions(int position, StructField field) {
      super(position, field);
      this.isFloat = field.dataType() instanceof FloatType;
    }

    @Override
    void addValue(InternalRow row) {
      double value = isFloat ? row.getFloat(position) : row.getDouble(position);
      unknown = !Double.isFinite(value);
      min = value < min ? value : min;
      max = value > max ? value : max;
    }

    /** Adding zero turns -0.0 into the 0.0 that SQL takes it for. */
    @Override
    Range range() {
      return min > max ? new Range(null, null, true) : new Range(min + 0.0, max + 0.0, hasNulls);
    }
  }

  private static final class Texts extends RangeTracker {
    /** Longer text is prose, which nobody filters by its order. */
    private static final int MOST_BYTES = 64;

    private @Nullable UTF8String min;
    private @Nullable UTF8String max;

    Texts(int position, StructField field) {
      super(position, field);
    }

    @Override
    void addValue(InternalRow row) {
      UTF8String value = row.getUTF8String(position);
      if (value.equals(min) || value.equals(max)) {
        return;
      }
      if (min == null || Shim.compareBytes(value, min) < 0) {
        min = kept(value);
      }
      if (max == null || Shim.compareBytes(value, max) > 0) {
        max = kept(value);
      }
    }

    private UTF8String kept(UTF8String value) {
      UTF8String copy = UTF8String.fromString(value.toString());
      unknown = unknown || value.numBytes() > MOST_BYTES || !copy.equals(value);
      return copy;
    }

    @Override
    Range range() {
      return new Range(Objects.toString(min, null), Objects.toString(max, null), hasNulls);
    }
  }
}
