package io.oddment.functions.profile;

import io.oddment.core.profile.WatchedColumn;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.column.RowBytes;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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
import org.apache.spark.sql.types.TimestampType;

/** Picks the columns to watch, and says how each is read. */
public final class WatchedColumns {
  public static final Parameter<ColumnNames> COLUMNS =
      Parameter.columns("columns", "the columns to watch; a struct stands for its fields too")
          .orComputed("every other column");
  public static final Parameter<ColumnNames> EXCLUDE =
      Parameter.columns("exclude", "the columns to leave out");

  /**
   * Twice the widest tables in common use. The past of each takes some 300 KB while it is judged.
   */
  private static final int MOST_COLUMNS = 2000;

  /** A double tells decimals of this many digits apart. */
  private static final int DOUBLE_DIGITS = 15;

  private static final double HOUR_MICROS = 3.6e9;

  private final Dataset<Row> rows;
  private final List<InputColumn> all;
  private final List<InputColumn> watched;

  /** Those that are neither watched nor left out, and so only tell rows apart. */
  private final List<InputColumn> others;

  /**
   * Takes the paths of some columns, which the table need not have.
   *
   * @param chosen none for all
   * @param placing those that say where a row belongs, which are watched only if they are chosen
   */
  public WatchedColumns(
      Call call,
      Input input,
      List<List<String>> chosen,
      List<List<String>> excluded,
      List<List<String>> placing) {
    Predicate<InputColumn> isPlacing = column -> isWithin(input, column, placing);
    Predicate<InputColumn> isChosen =
        chosen.isEmpty() ? isPlacing.negate() : column -> isWithin(input, column, chosen);
    this.rows = input.rows();
    this.all = input.columnsAndFields();
    List<InputColumn> kept =
        all.stream().filter(column -> !isWithin(input, column, excluded)).toList();
    this.watched = kept.stream().filter(isChosen).toList();
    this.others =
        kept.stream()
            .filter(isChosen.or(isPlacing).negate())
            .filter(column -> !(column.type() instanceof StructType))
            .toList();
    Set<String> names = new HashSet<>(InputColumn.names(watched));
    if (names.size() < watched.size()) {
      throw call.error(
          "a table has two columns of one name, which could not be told apart later. Rename"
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

  /** Those that the arguments {@code columns} and {@code exclude} pick of the input. */
  public static WatchedColumns ofInput(Call call, List<InputColumn> placing) {
    Function<List<InputColumn>, List<List<String>>> paths =
        columns -> columns.stream().map(InputColumn::path).toList();
    return new WatchedColumns(
        call,
        call.input(),
        paths.apply(call.columns(COLUMNS)),
        paths.apply(call.columns(EXCLUDE)),
        paths.apply(placing));
  }

  public Dataset<Row> rows() {
    return rows;
  }

  /** Each struct is followed by its fields. */
  public List<InputColumn> columns() {
    return watched;
  }

  public RowReader.Layout layout() {
    return new RowReader.Layout(
        watched.stream().map(WatchedColumns::describe).toList(),
        IntStream.range(0, watched.size())
            .filter(i -> needsIdentity(watched.get(i)))
            .boxed()
            .toList());
  }

  public List<String> namesOfAll() {
    return InputColumn.names(all);
  }

  public Set<String> unwatched() {
    Set<String> unwatched = new HashSet<>(namesOfAll());
    InputColumn.names(watched).forEach(unwatched::remove);
    return Set.copyOf(unwatched);
  }

  /**
   * Text as STRING, whole numbers as BIGINT, and everything else as DOUBLE. Then a BIGINT identity
   * for each column whose values those do not tell apart.
   *
   * @param localMicros the time from which other times are measured
   */
  public List<Column> values(Column localMicros) {
    return Stream.concat(
            watched.stream().map(column -> valueOf(column, localMicros)),
            watched.stream().filter(WatchedColumns::needsIdentity).map(this::identityOf))
        .toList();
  }

  /** The identity of what a row holds beside the watched columns. Takes that of its time. */
  public Column identityOfRest(Column ofTime) {
    return others.isEmpty() ? ofTime : functions.xxhash64(ofTime, bytesOf(others));
  }

  private Column valueOf(InputColumn column, Column localMicros) {
    Column value = column.column();
    return switch (kindOf(column)) {
      case TEXT -> value;
      case WHOLE -> needsIdentity(column) ? column.asDouble() : value.cast(DataTypes.LongType);
      case NUMBER, FLAG -> column.asDouble();
      case LAG -> localMicros(rows, column).minus(localMicros).divide(HOUR_MICROS);
      case BYTES -> functions.length(value).cast(DataTypes.DoubleType);
      case LENGTH ->
          functions.when(value.isNotNull(), functions.size(value)).cast(DataTypes.DoubleType);
      case OPAQUE -> functions.when(value.isNotNull(), 0.0);
    };
  }

  /** The fields of a struct speak for it. */
  private static boolean needsIdentity(InputColumn column) {
    return switch (kindOf(column)) {
      case TEXT, FLAG -> false;
      case WHOLE ->
          column.type() instanceof DecimalType decimal
              && decimal.precision() > Decimal.MAX_LONG_DIGITS();
      case NUMBER ->
          column.type() instanceof DecimalType decimal && decimal.precision() > DOUBLE_DIGITS;
      case LAG, BYTES, LENGTH -> true;
      case OPAQUE -> !(column.type() instanceof StructType);
    };
  }

  /** A timestamp is told by its instant, since the clock shows an hour of the autumn twice. */
  public Column identityOf(InputColumn column) {
    if (column.isTemporal()) {
      return column.type() instanceof TimestampType
          ? Columns.micros(rows, column.column())
          : localMicros(rows, column);
    }
    // Spark's hash passes over NULLs in an array, and refuses maps.
    return functions.xxhash64(
        column.isNumeric() || column.type() instanceof BinaryType
            ? column.column()
            : bytesOf(List.of(column)));
  }

  private static Column bytesOf(List<InputColumn> columns) {
    StructType schema = new StructType();
    for (InputColumn column : columns) {
      schema = schema.add("c" + schema.size(), column.type());
    }
    return new RowBytes(schema).pack(InputColumn.columns(columns));
  }

  private static WatchedColumn describe(InputColumn column) {
    return new WatchedColumn(
        column.name(),
        column.type() instanceof StructType ? "STRUCT" : column.type().sql(),
        kindOf(column));
  }

  /** A date or a timestamp, in microseconds on the session's clock. */
  public static Column localMicros(Dataset<Row> rows, InputColumn time) {
    return Columns.micros(rows, time.column().cast(DataTypes.TimestampNTZType));
  }

  private static WatchedColumn.Kind kindOf(InputColumn column) {
    DataType type = column.type();
    if (column.isText()) {
      return WatchedColumn.Kind.TEXT;
    } else if (column.isNumeric()) {
      return column.isInteger() ? WatchedColumn.Kind.WHOLE : WatchedColumn.Kind.NUMBER;
    } else if (column.isTemporal()) {
      return WatchedColumn.Kind.LAG;
    } else if (type instanceof BooleanType) {
      return WatchedColumn.Kind.FLAG;
    } else if (type instanceof BinaryType) {
      return WatchedColumn.Kind.BYTES;
    }
    return type instanceof ArrayType || type instanceof MapType
        ? WatchedColumn.Kind.LENGTH
        : WatchedColumn.Kind.OPAQUE;
  }

  private static boolean isWithin(Input input, InputColumn column, List<List<String>> paths) {
    return paths.stream().anyMatch(path -> input.isWithin(column, path));
  }
}
