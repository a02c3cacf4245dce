package io.oddment.functions.monitor;

import io.oddment.core.monitor.WatchedColumn;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;

/** Picks the columns to watch, and says how each is read. */
final class WatchedColumns {
  static final Parameter<ColumnNames> COLUMNS =
      Parameter.columns("columns", "the columns to watch; a struct stands for its fields too")
          .orComputed("every other column");
  static final Parameter<ColumnNames> EXCLUDE =
      Parameter.columns("exclude", "the columns to leave out");

  /**
   * Twice the widest tables in common use. The past of each takes some 30 KB while it is judged.
   */
  private static final int MOST_COLUMNS = 2000;

  private static final double HOUR_MICROS = 3.6e9;

  private final List<InputColumn> watched;
  private final Set<String> unwatched;

  WatchedColumns(Call call, InputColumn time) {
    Input input = call.input();
    List<InputColumn> all = input.columns().stream().flatMap(WatchedColumns::withFields).toList();
    List<InputColumn> chosen = call.columns(COLUMNS);
    List<InputColumn> left = new ArrayList<>(call.columns(EXCLUDE));
    if (chosen.isEmpty()) {
      left.add(time);
      left.addAll(call.groups());
    }
    this.watched =
        all.stream()
            .filter(
                column -> (chosen.isEmpty() || isWithin(column, chosen)) && !isWithin(column, left))
            .toList();
    this.unwatched = new HashSet<>(InputColumn.names(all));
    Set<String> names = new HashSet<>(InputColumn.names(watched));
    unwatched.removeAll(names);
    if (names.size() < watched.size()) {
      throw call.error(
          "the input has two columns of one name, so their pasts could not be told apart. Rename"
              + " one inside TABLE(SELECT ...).");
    } else if (watched.size() > MOST_COLUMNS) {
      throw call.error(
          "the input has "
              + watched.size()
              + " columns and fields, and the limit is "
              + MOST_COLUMNS
              + ". Name some in columns, or in exclude.");
    }
  }

  List<WatchedColumn> described() {
    return watched.stream()
        .map(
            column ->
                new WatchedColumn(
                    column.name(),
                    column.type() instanceof StructType ? "STRUCT" : column.type().sql(),
                    kindOf(column)))
        .toList();
  }

  Set<String> unwatched() {
    return Set.copyOf(unwatched);
  }

  /** Text as STRING, whole numbers as BIGINT, and everything else as DOUBLE. */
  List<Column> values(Dataset<Row> rows, Column localMicros) {
    return watched.stream()
        .map(
            column ->
                switch (kindOf(column)) {
                  case TEXT -> column.column();
                  case WHOLE -> column.column().cast(DataTypes.LongType);
                  case NUMBER, FLAG -> column.asDouble();
                  case LAG -> localMicros(rows, column).minus(localMicros).divide(HOUR_MICROS);
                  case LENGTH ->
                      functions
                          .when(
                              column.column().isNotNull(),
                              column.type() instanceof BinaryType
                                  ? functions.length(column.column())
                                  : functions.size(column.column()))
                          .cast(DataTypes.DoubleType);
                  case OPAQUE -> functions.when(column.column().isNotNull(), 0.0);
                })
        .toList();
  }

  /** A date or a timestamp, in microseconds on the session's clock. */
  static Column localMicros(Dataset<Row> rows, InputColumn time) {
    return Columns.micros(rows, time.column().cast(DataTypes.TimestampNTZType));
  }

  private static WatchedColumn.Kind kindOf(InputColumn column) {
    DataType type = column.type();
    if (column.isText()) {
      return WatchedColumn.Kind.TEXT;
    } else if (column.isNumeric()) {
      boolean fitsLong =
          !(type instanceof DecimalType decimal)
              || decimal.precision() <= Decimal.MAX_LONG_DIGITS();
      return column.isInteger() && fitsLong ? WatchedColumn.Kind.WHOLE : WatchedColumn.Kind.NUMBER;
    } else if (column.isTemporal()) {
      return WatchedColumn.Kind.LAG;
    } else if (type instanceof BooleanType) {
      return WatchedColumn.Kind.FLAG;
    }
    return type instanceof ArrayType || type instanceof MapType || type instanceof BinaryType
        ? WatchedColumn.Kind.LENGTH
        : WatchedColumn.Kind.OPAQUE;
  }

  private static Stream<InputColumn> withFields(InputColumn column) {
    return Stream.concat(
        Stream.of(column), Input.fieldsOf(column).stream().flatMap(WatchedColumns::withFields));
  }

  private static boolean isWithin(InputColumn column, List<InputColumn> others) {
    return others.stream()
        .anyMatch(other -> Collections.indexOfSubList(column.path(), other.path()) == 0);
  }
}
