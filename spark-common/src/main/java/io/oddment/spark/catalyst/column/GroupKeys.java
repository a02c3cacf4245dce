package io.oddment.spark.catalyst.column;

import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.ArrayTransform;
import org.apache.spark.sql.catalyst.expressions.CreateNamedStruct;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GetStructField;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.IsNull;
import org.apache.spark.sql.catalyst.expressions.LambdaFunction;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.NamedLambdaVariable;
import org.apache.spark.sql.catalyst.optimizer.NormalizeNaNAndZero;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/**
 * Keys whose bytes are equal exactly when GROUP BY would put their rows together: every NaN is one
 * value, -0.0 is 0.0, and text follows its collation, at any depth of structs and arrays.
 */
public final class GroupKeys {
  private GroupKeys() {}

  /** One struct for all the columns. */
  public static Column of(Dataset<Row> table, List<Column> groups) {
    return Columns.pack(each(table, groups));
  }

  /** A key for each column, of the column's own type but for collations. */
  public static List<Column> each(Dataset<Row> table, List<Column> groups) {
    return Columns.resolve(table, groups).stream().map(group -> Shim.column(keyOf(group))).toList();
  }

  /** The key of an operand of a scalar or aggregate function, as BINARY. */
  public static Column bytesOf(Column operand) {
    Expression key = keyOf(Shim.expression(operand));
    return new RowBytes(new StructType().add("key", key.dataType()))
        .pack(List.of(Shim.column(key)));
  }

  private static Expression keyOf(Expression value) {
    DataType type = value.dataType();
    if (type instanceof DoubleType || type instanceof FloatType) {
      return new NormalizeNaNAndZero(value);
    } else if (type instanceof StructType struct) {
      return structKey(value, struct);
    } else if (type instanceof ArrayType array) {
      return arrayKey(value, array);
    }
    return Shim.collationKey(value);
  }

  private static Expression structKey(Expression value, StructType type) {
    List<Expression> namesAndKeys = new ArrayList<>();
    boolean changed = false;
    for (int i = 0; i < type.size(); i++) {
      Expression field = new GetStructField(value, i, Option.empty());
      Expression key = keyOf(field);
      changed |= !key.equals(field);
      namesAndKeys.add(Literal.create(type.fieldNames()[i], DataTypes.StringType));
      namesAndKeys.add(key);
    }
    Expression keys = new CreateNamedStruct(Scala.seq(namesAndKeys));
    return changed ? new If(new IsNull(value), new Literal(null, keys.dataType()), keys) : value;
  }

  private static Expression arrayKey(Expression value, ArrayType type) {
    NamedLambdaVariable element =
        Scala.construct(
            NamedLambdaVariable.class, "element", type.elementType(), type.containsNull());
    Expression key = keyOf(element);
    return key.equals(element)
        ? value
        : new ArrayTransform(
            value, new LambdaFunction(key, Scala.<NamedExpression>seq(List.of(element)), false));
  }
}
