package io.oddment.functions.compare;

import io.oddment.core.Tolerance;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.column.RowBytes;
import io.oddment.spark.function.InputColumn;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;

/** The type in which the values of two columns are compared. */
record CommonType(DataType type) {
  /** Numbers and times are widened, a FLOAT stays one, and other types that differ become text. */
  static CommonType of(Sides.Pair pair, Dataset<Row> anyTable) {
    InputColumn now = pair.now();
    InputColumn before = pair.before();
    if (now.type().sql().equals(before.type().sql())) {
      return new CommonType(now.type().asNullable());
    } else if (now.type() instanceof NullType || before.type() instanceof NullType) {
      return new CommonType((now.type() instanceof NullType ? before : now).type().asNullable());
    } else if (now.isNumeric()
        && before.isNumeric()
        && (now.type() instanceof FloatType || before.type() instanceof FloatType)
        && !now.isInteger()
        && !before.isInteger()) {
      return new CommonType(DataTypes.FloatType);
    } else if ((now.isNumeric() && before.isNumeric())
        || (now.isTemporal() && before.isTemporal())) {
      Column either =
          functions.coalesce(
              functions.lit(null).cast(now.type()), functions.lit(null).cast(before.type()));
      return new CommonType(anyTable.select(either).schema().fields()[0].dataType());
    }
    return new CommonType(DataTypes.StringType);
  }

  boolean isNumeric() {
    return type instanceof NumericType;
  }

  Column asKey(Column value) {
    return value.cast(type);
  }

  /**
   * A form that is equal exactly when the values are. Text is taken letter for letter, whatever its
   * collation, and a map whatever the order of its entries.
   */
  Column asValue(Column value) {
    if (type instanceof StringType) {
      return value.cast(DataTypes.StringType);
    } else if (type instanceof MapType map
        && Columns.canSort(map.keyType())
        && Columns.canSort(map.valueType())) {
      return functions.sort_array(functions.map_entries(value.cast(type)));
    }
    return Columns.canSort(type) ? value.cast(type) : value.cast(DataTypes.StringType);
  }

  /**
   * Whether two numbers are no more than an amount apart. False if either is NULL or not finite.
   */
  Column areWithin(double amount, Column one, Column other) {
    double precision =
        type instanceof FloatType ? Tolerance.FLOAT_PRECISION : Tolerance.DOUBLE_PRECISION;
    Column first = one.cast(DataTypes.DoubleType);
    Column gap = functions.abs(first.minus(other.cast(DataTypes.DoubleType)));
    // As people read decimals: 18.76 is within 0.02 of 18.74, although the binary gap is larger.
    Column areNear =
        gap.lt(Double.POSITIVE_INFINITY)
            .and(gap.leq(functions.abs(first).multiply(precision).plus(amount)));
    if (type instanceof FloatType || type instanceof DoubleType) {
      return functions.coalesce(areNear, functions.lit(false));
    }
    // A double cannot tell large numbers apart. Their exact gap cannot overflow if they share a
    // sign.
    Column haveOneSign = functions.signum(one).equalTo(functions.signum(other));
    return functions
        .when(
            areNear.and(haveOneSign), functions.abs(asValue(one).minus(asValue(other))).leq(amount))
        .otherwise(functions.coalesce(areNear, functions.lit(false)));
  }

  /** What stands for the value in a row's hash. Spark's hash passes over the NULLs of an array. */
  Column hashable(Column value) {
    DataType nested =
        type instanceof MapType map
            ? DataTypes.createArrayType(
                new StructType().add("key", map.keyType()).add("value", map.valueType()))
            : type;
    return nested instanceof ArrayType && Columns.canSort(nested)
        ? new RowBytes(new StructType().add("value", nested)).pack(List.of(asValue(value)))
        : asValue(value);
  }
}
