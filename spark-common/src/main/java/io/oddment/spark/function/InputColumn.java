package io.oddment.spark.function;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static org.apache.spark.sql.types.DataTypes.DoubleType;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;

/**
 * A column, or a field inside one, of a function's input.
 *
 * @param path the column's name, then the names of the fields
 */
public record InputColumn(List<String> path, Column column, DataType type) {
  /** The dotted path, for people to read and for finding the column again. */
  public String name() {
    return path.size() == 1
        ? path.get(0)
        : path.stream()
            .map(part -> part.matches("[^.,`]+") ? part : "`" + part.replace("`", "``") + "`")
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

  /** Gives each of {@code values} the output name of its counterpart in {@code columns}. */
  public static List<Column> named(List<InputColumn> columns, List<Column> values) {
    return IntStream.range(0, columns.size())
        .mapToObj(i -> values.get(i).as(columns.get(i).outputName()))
        .collect(toCollection(ArrayList::new));
  }
}
