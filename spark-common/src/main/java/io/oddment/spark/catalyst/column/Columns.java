package io.oddment.spark.catalyst.column;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.signum;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;

import io.oddment.core.Scores;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.PreciseTimestampConversion;
import org.apache.spark.sql.catalyst.expressions.RowOrdering;
import org.apache.spark.sql.catalyst.expressions.objects.Invoke;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.util.CharVarcharUtils;
import org.apache.spark.sql.types.CharType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.Metadata;
import scala.Option;

/** Columns that Spark's public API cannot express. */
public final class Columns {
  private Columns() {}

  /** The columns of a table by identity, so that odd or repeated names need no care. */
  public static List<Column> of(Dataset<Row> table) {
    return attributes(table).stream().map(Shim::column).toList();
  }

  public static Column[] array(List<Column> columns) {
    return columns.toArray(Column[]::new);
  }

  /** The value as a DOUBLE that is safe to square, or NULL if it is not finite. */
  public static Column finiteOrNull(Column number) {
    Column value = number.cast(DoubleType);
    return when(abs(value).leq(Scores.LARGEST_VALUE), value)
        .when(
            abs(value).lt(Double.POSITIVE_INFINITY), signum(value).multiply(Scores.LARGEST_VALUE));
  }

  /**
   * Calls a method, which never returns null, of a public serializable object from generated code.
   * The result is NULL if any argument is.
   */
  public static Column invoke(
      Serializable target, String method, DataType type, Column... arguments) {
    return Shim.column(
        Scala.construct(
            Invoke.class,
            Literal.fromObject(target),
            method,
            type,
            Scala.seq(Arrays.stream(arguments).map(Shim::expression).toList()),
            Scala.seq(List.of()), /* propagateNull */
            true, /* returnNullable */
            false));
  }

  /** The microseconds that either kind of timestamp is stored as. */
  public static Column micros(Dataset<Row> table, Column timestamp) {
    Expression value = resolve(table, timestamp);
    return Shim.column(new PreciseTimestampConversion(value, value.dataType(), LongType));
  }

  /** The TIMESTAMP_NTZ that is stored as these microseconds. */
  public static Column localTimestamp(Column micros) {
    return Shim.column(
        new PreciseTimestampConversion(
            Shim.expression(micros), LongType, DataTypes.TimestampNTZType));
  }

  /** A cast that gives NULL where it cannot convert, whether or not ANSI mode is on. */
  public static Column tryCast(Column column, DataType type) {
    return Shim.column(new Cast(Shim.expression(column), type, Option.empty(), EvalMode.TRY()));
  }

  /** A struct of the columns. Spark 3.5 cannot hold an empty one, so none gives one NULL field. */
  public static Column pack(List<Column> columns) {
    return columns.isEmpty() ? struct(lit(null).cast(BooleanType)) : struct(array(columns));
  }

  /** Splits a reference such as {@code reading.`level m`} into its names. */
  public static Optional<List<String>> parseReference(String text) {
    try {
      return Optional.of(Scala.list(UnresolvedAttribute.parseAttributeName(text)));
    } catch (Exception malformed) {
      return Optional.empty();
    }
  }

  /** The n of a CHAR(n) column, whose values are padded with spaces to that length. */
  public static OptionalInt charLength(Metadata metadata) {
    return Scala.optional(CharVarcharUtils.getRawType(metadata)).orElse(null)
            instanceof CharType fixed
        ? OptionalInt.of(fixed.length())
        : OptionalInt.empty();
  }

  public static boolean canSort(DataType type) {
    return RowOrdering.isOrderable(type);
  }

  public static AttributeReference newAttribute(String name, DataType type, boolean nullable) {
    return new AttributeReference(
        name, type, nullable, Metadata.empty(), NamedExpression.newExprId(), Scala.seq(List.of()));
  }

  public static List<Attribute> attributes(Dataset<Row> table) {
    return Scala.list(table.queryExecution().analyzed().output());
  }

  private static Expression resolve(Dataset<Row> table, Column column) {
    return resolve(table, List.of(column)).get(0);
  }

  public static List<Expression> resolve(Dataset<Row> table, List<Column> columns) {
    if (columns.isEmpty()) {
      return List.of();
    }
    Project project = (Project) table.select(array(columns)).queryExecution().analyzed();
    return Scala.<NamedExpression>list(project.projectList()).stream()
        .map(named -> named instanceof Alias alias ? alias.child() : (Expression) named)
        .toList();
  }
}
