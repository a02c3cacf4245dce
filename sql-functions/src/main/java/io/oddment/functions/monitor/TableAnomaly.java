package io.oddment.functions.monitor;

import io.oddment.core.calendar.Period;
import io.oddment.core.monitor.MonitorSettings;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.functions.detector.HolidaysArgument;
import io.oddment.functions.profile.Cells;
import io.oddment.functions.profile.WatchedColumns;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Detector;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Settings;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.VerdictColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/**
 * {@code table_anomaly}: watches the volume, schema and contents of a table from period to period.
 */
public final class TableAnomaly implements Detector {
  static final String NAME = "table_anomaly";

  /** The columns after those of the group, but for the details. */
  public static final Output ADDED =
      Output.EMPTY
          .add(
              VerdictColumn.PERIOD_START,
              "the start of the period, in local time; NULL for the rows that have no time")
          .add(
              VerdictColumn.COLUMN_NAME,
              "the column that was measured; NULL for a metric of the whole table")
          .add(
              VerdictColumn.METRIC, "what was measured, such as 'row_count', 'null_rate' or 'mean'")
          .add(
              VerdictColumn.METRIC_DETAIL,
              "what the metric is about, where it needs that, such as the category for"
                  + " 'category_share' or the type for 'present'")
          .add(VerdictColumn.METRIC_VALUE, "the value of the metric in this period")
          .add(DetectorOutput.verdict("how unusual metric_value is, given the earlier periods"))
          .add(VerdictColumn.EXPECTED, "the value that was expected from the earlier periods")
          .add(VerdictColumn.LOWER, "the lower end of the range of ordinary values")
          .add(VerdictColumn.UPPER, "the upper end of that range");

  @Override
  public Signature signature() {
    return Signature.of(
        NAME,
        "Watches a whole table from period to period: its volume, its schema and the contents of"
            + " each column.",
        "SELECT period_start, column_name, anomaly_reason FROM table_anomaly(TABLE(readings),"
            + " order_by => 'ts') WHERE is_anomaly",
        Output.GROUPS.add(ADDED).add(DetectorOutput.DETAILS),
        List.of(Parameters.INPUT, MonitoredTable.ORDER_BY),
        MonitoredTable.PERIOD,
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
    return ADDED.schema();
  }

  @Override
  public Dataset<Row> plan(Call call) {
    MonitoredTable table = new MonitoredTable(call);
    MonitorSettings settings = table.settings();
    Period period = settings.period();
    List<InputColumn> groups = call.groups();
    Spellings spellings = table.spellings();
    FeedbackArgument feedback = FeedbackArgument.of(call, period, spellings, table.customNames());
    Due due = Due.of(call, period, feedback.firstFault());

    Dataset<Row> known = table.cells(due);
    if (call.has(StoredHistory.HISTORY)) {
      known = known.union(StoredHistory.cells(call, due, table.customNames()));
    }
    int columns = table.columnCount();
    Dataset<Row> cells = Extent.of(known, period, groups, columns);
    List<Column> segment = Cells.groupsOf(cells, groups.size());
    List<Column> read = new ArrayList<>(Columns.of(cells));
    read.add(Columns.micros(cells, functions.localtimestamp()));
    read.add(feedback.keyOf(cells, segment));
    StructType added = DetectorOutput.schema(ADDED.schema(), DetectorOutput.hasDetails(call));
    Dataset<Row> judged =
        Stage.over(cells)
            .groupedBy(Stream.concat(segment.stream(), Stream.of(read.get(Extent.BAND))).toList())
            .sortedBy(List.of(read.get(Cells.PERIOD)))
            .reading(read)
            .summarize(added, new Judging(settings, columns, due, feedback, spellings, added));
    Settings recorded =
        call.settings()
            .with(MonitoredTable.ORDER_BY, table.timeName())
            .with(Parameters.GROUP_BY, groups.isEmpty() ? null : InputColumn.names(groups));
    return DetectorOutput.ofSummary(call, recorded, judged, added);
  }
}
