package io.oddment.spark.function;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static org.apache.spark.sql.types.DataTypes.DoubleType;

import io.oddment.spark.catalyst.column.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;

/**
 * A column, or a field inside one, of a function's input.
 *
 * @param path the column's name, then the names of the fields
 * @param metadata holds what the type does not say, such as the length of a CHAR
 */
public record InputColumn(List<String> path, Column column, DataType type, Metadata metadata) {
  public InputColumn named(String name) {
    return new InputColumn(List.of(name), column, type, metadata);
  }

  /** The same column of a table that was derived from this one's. */
  public InputColumn with(Column derived) {
    return new InputColumn(path, derived, type, metadata);
  }

  /** The values as another table's column would hold them, so that equal ones match. */
  public Column convertedTo(InputColumn other) {
    Column converted = type.equals(other.type) ? column : Columns.tryCast(column, other.type);
    OptionalInt length = Columns.charLength(other.metadata);
    if (length.isEmpty()) {
      return converted;
    }
    Column trimmed = functions.rtrim(converted);
    return functions
        .when(functions.length(trimmed).gt(length.getAsInt()), trimmed)
        .otherwise(functions.rpad(trimmed, length.getAsInt(), " "));
  }

  /** False for a number that {@link #convertedTo} would turn into another, or into NULL. */
  public Column fitsIn(InputColumn other) {
    return isNumeric() && !type.equals(other.type)
        ? convertedTo(other).eqNullSafe(column)
        : functions.lit(true);
  }

  /** A limit rounded as this column's values were, so that a value on the limit equals it. */
  public double asStored(double limit) {
    return type instanceof FloatType ? (float) limit : limit;
  }

  /** The dotted path, for people to read and for finding the column again. */
  public String name() {
    return path.size() == 1
        ? path.get(0)
        : path.stream()
            .map(part -> part.matches("[^.,`]+") ? part : SqlText.name(part))
            .collect(joining("."));
  }

  /** The column under the name that a SELECT would give it. */
  public String outputName() {
    return path.get(path.size() - 1);
  }

  public boolean isNumeric() {
    return type instanceof NumericType;
  }

  public boolean isInteger() {
    return type instanceof IntegralType
        || (type instanceof DecimalType decimal && decimal.scale() == 0);
  }

  public boolean isTemporal() {
    return type instanceof TimestampType
        || type instanceof TimestampNTZType
        || type instanceof DateType;
  }

  public boolean isText() {
    return type instanceof StringType;
  }

  public Column asDouble() {
    return column.cast(DoubleType);
  }

  public static List<Column> columns(List<InputColumn> columns) {
    return columns.stream().map(InputColumn::column).toList();
  }

  public static List<String> names(List<InputColumn> columns) {
    return columns.stream().map(InputColumn::name).toList();
  }

  /**
   * Gives each of {@code values} the output name and metadata of its counterpart in {@code
   * columns}.
   */
  public static List<Column> named(List<InputColumn> columns, List<Column> values) {
    return IntStream.range(0, columns.size())
        .mapToObj(i -> values.get(i).as(columns.get(i).outputName(), columns.get(i).metadata()))
        .collect(toCollection(ArrayList::new));
  }
}
