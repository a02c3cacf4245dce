package io.oddment.functions.monitor;

import io.oddment.core.calendar.Period;
import io.oddment.core.monitor.MonitorSettings;
import io.oddment.core.profile.TableProfile;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.functions.detector.HolidaysArgument;
import io.oddment.functions.profile.Cells;
import io.oddment.functions.profile.Profiling;
import io.oddment.functions.profile.WatchedColumns;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.Detector;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Settings;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.VerdictColumn;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampType;

/**
 * {@code table_anomaly}: watches the volume, schema and contents of a table from period to period.
 */
public final class TableAnomaly implements Detector {
  static final String NAME = "table_anomaly";

  private static final Parameter<ColumnNames> ORDER_BY =
      Parameter.columns("order_by", "the timestamp or date that puts a row in a period").required();
  private static final Parameter<Period> PERIOD =
      Parameter.choice("period", "the length of a period, in the session's time zone", Period.class)
          .orElse(Period.DAY);

  private static final StructType OUTPUT =
      new StructType(
          ArrayUtils.addAll(
              VerdictColumn.after(new StructType(), VerdictColumn.MEASURE).fields(),
              DetectorOutput.BANDED.fields()));

  @Override
  public Signature signature() {
    return Signature.of(
        NAME,
        "Watches a whole table from period to period: its volume, its schema and the contents of"
            + " each column.",
        "SELECT period_start, column_name, anomaly_reason FROM table_anomaly(TABLE(readings),"
            + " order_by => 'ts') WHERE is_anomaly",
        List.of(Parameters.INPUT, ORDER_BY),
        PERIOD,
        WatchedColumns.COLUMNS,
        WatchedColumns.EXCLUDE,
        Parameters.GROUP_BY,
        StoredHistory.HISTORY,
        Due.UNTIL,
        Parameters.SENSITIVITY,
        Parameters.MIN_CHANGE_PERCENT,
        Parameters.PREFIX,
        Due.SINCE,
        CustomMetrics.METRICS,
        FeedbackArgument.FEEDBACK,
        HolidaysArgument.PARAMETER,
        Parameters.DETAILS);
  }

  @Override
  public StructType added() {
    return OUTPUT;
  }

  @Override
  public Dataset<Row> plan(Call call) {
    InputColumn time = call.column(ORDER_BY);
    Period period = call.get(PERIOD);
    if (!time.isTemporal() || (period == Period.HOUR && time.type() instanceof DateType)) {
      throw call.wrongType(
          ORDER_BY,
          time,
          period == Period.HOUR ? "a timestamp" : "a timestamp or a date",
          "Convert it inside TABLE(SELECT ...).");
    }
    List<InputColumn> groups = call.groups();
    List<InputColumn> placing = new ArrayList<>(groups);
    placing.add(time);
    WatchedColumns watched = WatchedColumns.ofInput(call, placing);
    CustomMetrics custom = new CustomMetrics(call);
    Spellings spellings = new Spellings(watched.namesOfAll(), call.input().isCaseSensitive());
    FeedbackArgument feedback = FeedbackArgument.of(call, period, spellings, custom.names());
    Due due = Due.of(call, period, feedback.firstFault());
    MonitorSettings settings =
        new MonitorSettings(
            period,
            watched.unwatched(),
            time.type() instanceof TimestampType
                ? Sessions.zone(call.input().rows().sparkSession())
                : ZoneOffset.UTC,
            HolidaysArgument.of(call),
            call.get(Parameters.SENSITIVITY),
            call.get(Parameters.MIN_CHANGE_PERCENT));

    int columns = watched.layout().columns().size();
    Dataset<Row> cells =
        Extent.of(cellsOf(call, time, watched, custom, due), period, groups, columns);
    List<Column> segment = Cells.groupsOf(cells, groups.size());
    List<Column> read = new ArrayList<>(Columns.of(cells));
    read.add(Columns.micros(cells, functions.localtimestamp()));
    read.add(feedback.keyOf(cells, segment));
    StructType added = DetectorOutput.schema(OUTPUT, DetectorOutput.hasDetails(call));
    Dataset<Row> judged =
        Stage.over(cells)
            .groupedBy(Stream.concat(segment.stream(), Stream.of(read.get(Extent.BAND))).toList())
            .sortedBy(List.of(read.get(Cells.PERIOD)))
            .reading(read)
            .summarize(added, new Judging(settings, columns, due, feedback, spellings, added));
    Settings recorded =
        call.settings()
            .with(ORDER_BY, time.name())
            .with(Parameters.GROUP_BY, groups.isEmpty() ? null : InputColumn.names(groups));
    return DetectorOutput.ofSummary(call, recorded, judged, added);
  }

  /** The measures of the input and those of the history. */
  private static Dataset<Row> cellsOf(
      Call call, InputColumn time, WatchedColumns watched, CustomMetrics custom, Due due) {
    Dataset<Row> input = call.input().rows();
    List<InputColumn> groups = call.groups();
    Column micros = WatchedColumns.localMicros(input, time);
    List<Column> read =
        new ArrayList<>(
            List.of(
                Columns.pack(InputColumn.columns(groups)),
                micros,
                watched.identityOfRest(watched.identityOf(time))));
    read.addAll(watched.values(micros));
    Dataset<Row> rows = due.rowsOf(input, micros);
    Dataset<Row> profiles =
        Stage.over(rows)
            .reading(read)
            .compute(
                Cells.schema(groups),
                new Profiling(
                    NAME,
                    due.period(),
                    due.since(),
                    watched.layout(),
                    groups.size(),
                    TableProfile.MOST_KEYS));
    Dataset<Row> cells = Measuring.of(profiles, watched.layout().columns(), groups.size());
    if (!custom.names().isEmpty()) {
      Column isJudged =
          due.hasSince()
              ? micros.geq(Period.microsOf(due.period().start(due.since())))
              : micros.isNotNull();
      cells = cells.union(custom.cells(rows.where(isJudged), micros, due.period()));
    }
    return call.has(StoredHistory.HISTORY)
        ? cells.union(StoredHistory.cells(call, due, custom.names()))
        : cells;
  }
}
