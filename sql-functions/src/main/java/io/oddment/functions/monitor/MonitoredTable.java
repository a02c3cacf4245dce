package io.oddment.functions.monitor;

import io.oddment.core.calendar.Period;
import io.oddment.core.monitor.MonitorSettings;
import io.oddment.core.profile.TableProfile;
import io.oddment.functions.detector.HolidaysArgument;
import io.oddment.functions.profile.Cells;
import io.oddment.functions.profile.Profiling;
import io.oddment.functions.profile.WatchedColumns;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.TimestampType;
import org.jspecify.annotations.Nullable;

/** The input of {@code table_anomaly}, with the arguments that say how it is measured. */
public final class MonitoredTable {
  public static final Parameter<ColumnNames> ORDER_BY =
      Parameter.columns("order_by", "the timestamp or date that puts a row in a period").required();
  public static final Parameter<Period> PERIOD =
      Parameter.choice("period", "the length of a period, in the session's time zone", Period.class)
          .orElse(Period.DAY);

  /** One task reads this much in about the time that a shuffle takes to start. */
  private static final long SMALL_BYTES = 16L << 20;

  private final Call call;
  private final InputColumn time;
  private final Period period;
  private final List<InputColumn> groups;
  private final WatchedColumns watched;
  private final CustomMetrics custom;

  /**
   * Some of the measures of one segment and period.
   *
   * @param segment the values of the group columns, as text
   * @param measures as {@link MeasureBytes}
   */
  public record Cell(List<@Nullable String> segment, long period, long rows, byte[] measures) {}

  /** Takes a call of {@code table_anomaly}. */
  public MonitoredTable(Call call) {
    this.call = call;
    this.time = call.column(ORDER_BY);
    this.period = call.get(PERIOD);
    if (!time.isTemporal() || (period == Period.HOUR && time.type() instanceof DateType)) {
      throw call.wrongType(
          ORDER_BY,
          time,
          period == Period.HOUR ? "a timestamp" : "a timestamp or a date",
          "Convert it inside TABLE(SELECT ...).");
    }
    this.groups = call.groups();
    List<InputColumn> placing = new ArrayList<>(groups);
    placing.add(time);
    this.watched = WatchedColumns.ofInput(call, placing);
    this.custom = new CustomMetrics(call);
  }

  /** It reads the holidays, if they are a table. */
  public MonitorSettings settings() {
    return new MonitorSettings(
        period,
        watched.unwatched(),
        time.type() instanceof TimestampType
            ? Sessions.zone(call.input().rows().sparkSession())
            : ZoneOffset.UTC,
        HolidaysArgument.of(call),
        call.get(Parameters.SENSITIVITY),
        call.get(Parameters.MIN_CHANGE_PERCENT));
  }

  public List<InputColumn> groups() {
    return groups;
  }

  public int columnCount() {
    return watched.columns().size();
  }

  public Spellings spellings() {
    return new Spellings(watched.namesOfAll(), call.input().isCaseSensitive());
  }

  /** The names of the user's own metrics. */
  public List<String> customNames() {
    return custom.names();
  }

  String timeName() {
    return time.name();
  }

  /** The measures of the input, as {@link Cells}. */
  Dataset<Row> cells(Due due) {
    Column micros = WatchedColumns.localMicros(call.input().rows(), time);
    Dataset<Row> rows = due.rowsOf(call.input().rows(), micros);
    Dataset<Row> profiles =
        Stage.over(rows).reading(profiled(micros)).compute(Cells.schema(groups), profiling(due));
    Dataset<Row> cells = Measuring.of(profiles, watched.layout().columns(), groups.size());
    if (custom.names().isEmpty()) {
      return cells;
    }
    Column isJudged =
        due.hasSince()
            ? micros.geq(Period.microsOf(period.start(due.since())))
            : micros.isNotNull();
    return cells.union(custom.cells(rows.where(isJudged), micros, period));
  }

  /** Measures the whole input now, every row of which must have a time. */
  public List<Cell> measure() {
    Due all = new Due(period, Due.ALWAYS, null, Long.MAX_VALUE);
    if (groups.isEmpty() && custom.names().isEmpty()) {
      Dataset<Row> input = call.input().rows();
      Dataset<Row> read =
          input.select(Columns.array(profiled(WatchedColumns.localMicros(input, time))));
      if (Rows.estimatedBytes(read) <= SMALL_BYTES) {
        JavaRDD<InternalRow> profiles = profiling(all).run(Rows.read(read).coalesce(1));
        return cellsOf(new Measuring(watched.layout().columns()).inOneTask(profiles));
      }
    }
    Dataset<Row> cells = cells(all);
    List<Column> fields = new ArrayList<>(Columns.of(cells));
    fields.set(
        Cells.SEGMENT,
        Columns.pack(
            Cells.groupsOf(cells, groups.size()).stream()
                .map(group -> group.cast(DataTypes.StringType))
                .toList()));
    return cellsOf(Rows.collect(cells.select(Columns.array(fields))));
  }

  private List<Cell> cellsOf(List<InternalRow> rows) {
    List<Cell> cells = new ArrayList<>();
    for (InternalRow row : rows) {
      List<@Nullable String> segment = new ArrayList<>();
      for (int i = 0; i < groups.size(); i++) {
        segment.add(Rows.text(Cells.segmentOf(row, groups.size()), i));
      }
      cells.add(
          new Cell(
              segment,
              row.getLong(Cells.PERIOD),
              row.getLong(Cells.ROWS),
              row.getBinary(Cells.BYTES)));
    }
    return cells;
  }

  /** The columns that {@link Profiling} reads. */
  private List<Column> profiled(Column micros) {
    List<Column> read =
        new ArrayList<>(
            List.of(
                Columns.pack(InputColumn.columns(groups)),
                micros,
                watched.identityOfRest(watched.identityOf(time))));
    read.addAll(watched.values(micros));
    return read;
  }

  private Profiling profiling(Due due) {
    return new Profiling(
        TableAnomaly.NAME,
        period,
        due.since(),
        watched.layout(),
        groups.size(),
        TableProfile.MOST_KEYS);
  }
}
