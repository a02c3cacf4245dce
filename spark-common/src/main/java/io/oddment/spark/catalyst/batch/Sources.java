package io.oddment.spark.catalyst.batch;

import static org.apache.spark.sql.types.DataTypes.ByteType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.ShortType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * Which of a stage's columns can be read straight from its input: plain numbers, also under a cast
 * to DOUBLE, and plain text. The arrays go by the column's position.
 *
 * @param ordinals the input's column, or -1 for one that has to be computed
 * @param numbers how that column is stored, if it is a number
 * @param computed the columns, with NULL in place of those that are read straight
 */
record Sources(int[] ordinals, @Nullable NumberType[] numbers, List<Expression> computed) {
  enum NumberType {
    DOUBLE,
    FLOAT,
    LONG,
    INT,
    SHORT,
    BYTE
  }

  private static final Map<DataType, NumberType> TYPES =
      Map.of(
          DoubleType,
          NumberType.DOUBLE,
          FloatType,
          NumberType.FLOAT,
          LongType,
          NumberType.LONG,
          IntegerType,
          NumberType.INT,
          ShortType,
          NumberType.SHORT,
          ByteType,
          NumberType.BYTE);

  static Sources of(List<Expression> columns, List<Attribute> input) {
    List<ExprId> ids = input.stream().map(Attribute::exprId).toList();
    Sources sources =
        new Sources(
            new int[columns.size()], new NumberType[columns.size()], new ArrayList<>(columns));
    for (int position = 0; position < columns.size(); position++) {
      Expression field = columns.get(position);
      DataType type = field.dataType();
      Expression source = type == DoubleType && field instanceof Cast cast ? cast.child() : field;
      NumberType number = type == DoubleType ? TYPES.get(source.dataType()) : null;
      boolean isPlain = number != null || type.equals(StringType);
      int ordinal =
          isPlain && source instanceof Attribute column ? ids.indexOf(column.exprId()) : -1;
      sources.ordinals[position] = ordinal;
      if (ordinal >= 0) {
        sources.numbers[position] = number;
        sources.computed.set(position, new Literal(null, type));
      }
    }
    return sources;
  }

  boolean isText(int position) {
    return ordinals[position] >= 0 && numbers[position] == null;
  }
}
