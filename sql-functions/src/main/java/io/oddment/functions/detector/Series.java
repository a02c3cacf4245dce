package io.oddment.functions.detector;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.xxhash64;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.Tolerance;
import io.oddment.core.series.TimeScale;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.StructType;

/** The columns that make a table a set of series, and the stage that reads them in order. */
public record Series(InputColumn value, TimeColumn time, List<InputColumn> groups) {
  public static final List<Parameter<?>> PARAMETERS =
      List.of(Parameters.INPUT, Parameters.VALUE, Parameters.ORDER_BY, Parameters.GROUP_BY);

  // What a stage from this class reads.
  private static final int TIME = 0;
  private static final int VALUE = 1;
  private static final int IS_INPUT = 2;
  private static final int WRITTEN_TIME = 3;

  private static final String TIE_BREAK = "_oddment_tie_break";

  public static Series of(Call call) {
    return new Series(call.numericColumn(Parameters.VALUE), TimeColumn.of(call), call.groups());
  }

  /** The call's settings, with the columns that its names resolved to. */
  public Settings settingsOf(Call call) {
    return call.settings()
        .with(Parameters.VALUE, value.name())
        .with(Parameters.ORDER_BY, time.source().name())
        .with(Parameters.GROUP_BY, InputColumn.names(groups));
  }

  /** The value of a row that a stage from this class read: NaN if it or its time is missing. */
  public static double valueOf(InternalRow row) {
    return row.isNullAt(TIME) ? Double.NaN : Rows.number(row, VALUE);
  }

  public static boolean hasTime(InternalRow row) {
    return !row.isNullAt(TIME);
  }

  public static long timeOf(TimeScale scale, InternalRow row) {
    return TimeColumn.read(scale, row, TIME);
  }

  /** False for a row of the baseline. */
  public static boolean isInput(InternalRow row) {
    return row.getBoolean(IS_INPUT);
  }

  /** A tolerance that allows for the rounding of the value's type. */
  public static Tolerance tolerance(InputColumn value, double amount) {
    return new Tolerance(
        amount,
        value.type() instanceof FloatType ? Tolerance.FLOAT_PRECISION : Tolerance.DOUBLE_PRECISION);
  }

  /** Reads each series by time and value. */
  public Stage stage(Dataset<Row> rows) {
    return stage(
        rows,
        InputColumn.columns(groups),
        time.source().column(),
        value.column(),
        Optional.empty(),
        List.of());
  }

  /** Likewise, with each time in its own type too. */
  public Stage stageWithTimes(Dataset<Row> rows) {
    return stage(rows)
        .reading(List.of(time.ticks(), value.asDouble(), lit(true), time.source().column()));
  }

  /** The time of a row that {@link #stageWithTimes} read. */
  public static Object writtenTimeOf(InternalRow row, DataType type) {
    return row.get(WRITTEN_TIME, type);
  }

  /**
   * Annotates the input, read in order together with the baseline.
   *
   * @param parts further keys within a group, from a table's time column
   * @param breakTies whether it matters which of two rows with one time and value comes first
   */
  public Dataset<Row> annotate(
      Call call,
      Function<InputColumn, List<Column>> parts,
      boolean breakTies,
      StructType added,
      Stage.GroupFunction function) {
    Baseline baseline = Baseline.of(call);
    Dataset<Row> input = call.input().rows();
    Optional<Column> content = breakTies ? contentHash(call.input()) : Optional.empty();
    if (content.isPresent()) {
      input = input.withColumn(TIE_BREAK, content.get());
    }
    InputColumn baselineTime = baseline.column(Parameters.ORDER_BY.name(), time.source());
    Baseline.Stacked stacked =
        baseline.stack(
            input,
            working(
                time.source().column(),
                value.column(),
                InputColumn.columns(groups),
                parts.apply(time.source())),
            working(
                baselineTime.column().cast(time.source().type()),
                baseline.column(Parameters.VALUE.name(), value).asDouble(),
                baseline.groups(),
                parts.apply(baselineTime)));
    List<Column> working = stacked.working();
    List<Column> tieBreak = content.isPresent() ? List.of(col(TIE_BREAK)) : List.of();
    return stage(
            stacked.rows(),
            working.subList(2, working.size()),
            working.get(0),
            working.get(1),
            baseline.isInput() ? Optional.empty() : Optional.of(stacked.isInput()),
            tieBreak)
        .annotate(added, function)
        .where(stacked.isInput());
  }

  private Stage stage(
      Dataset<Row> rows,
      List<Column> keys,
      Column times,
      Column values,
      Optional<Column> isInput,
      List<Column> tieBreak) {
    // At one time the input comes before the baseline.
    List<Column> order = new ArrayList<>(List.of(times));
    isInput.map(functions::not).ifPresent(order::add);
    order.add(values);
    order.addAll(tieBreak);
    Column ticks = new TimeColumn(time.source().with(times)).ticks();
    return Stage.over(rows)
        .groupedBy(keys)
        .sortedBy(order)
        .reading(List.of(ticks, values.cast(DoubleType), isInput.orElse(lit(true))));
  }

  private static List<Column> working(
      Column times, Column values, List<Column> groups, List<Column> parts) {
    return Stream.of(List.of(times, values), groups, parts).flatMap(List::stream).toList();
  }

  /** A hash of the columns that the sort does not already cover, if there are any. */
  public Optional<Column> contentHash(Input input) {
    List<List<String>> sorted =
        Stream.concat(groups.stream(), Stream.of(value, time.source()))
            .map(InputColumn::path)
            .toList();
    Column[] others =
        input.columns().stream()
            .filter(column -> !sorted.contains(column.path()))
            .map(
                column ->
                    Columns.canSort(column.type())
                        ? column.column()
                        : column.column().cast(StringType))
            // Spark's hash skips a NULL, which would make (1, NULL) and (NULL, 1) alike.
            .flatMap(column -> Stream.of(column, column.isNull()))
            .toArray(Column[]::new);
    return others.length == 0 ? Optional.empty() : Optional.of(xxhash64(others));
  }
}
