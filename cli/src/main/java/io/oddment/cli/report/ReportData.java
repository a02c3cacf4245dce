package io.oddment.cli.report;

import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.spark.catalyst.column.Columns;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * What the page shows. It is embedded as JSON.
 *
 * @param notes what was left out
 */
record ReportData(
    String title,
    String source,
    String detector,
    JsonNode parameters,
    Totals totals,
    List<Group> groups,
    String groupName,
    @Nullable Axes axes,
    List<SeriesChart> series,
    @Nullable Scatter clusters,
    @Nullable Calendar calendar,
    Listing worst,
    Listing runs,
    List<String> notes) {

  record Totals(long rows, long anomalies, long groups, Map<String, Long> statuses) {}

  record Group(String name, long rows, long anomalies, Map<String, Long> statuses) {}

  /** Times are seconds since 1970 on the clock of the session, if they are temporal. */
  record Axes(String value, String time, boolean temporal) {}

  /** Parallel arrays in time order. A reason marks a flagged point. */
  record SeriesChart(
      String name,
      long rows,
      long anomalies,
      List<Double> times,
      List<@Nullable Double> values,
      List<@Nullable Double> lower,
      List<@Nullable Double> upper,
      Map<Integer, String> reasons) {}

  record Calendar(
      List<Double> periods, List<CalendarLine> lines, TableTotals totals, List<Fault> faults) {}

  /** The periods of a monitored table, and the rows that they held. */
  record TableTotals(long periods, long judgedPeriods, long flaggedPeriods, long rows) {}

  /** A flagged period of a segment, with the reason that says best what went wrong. */
  record Fault(double period, String segment, String reason, long metrics) {}

  /** A column, with the positions of the periods in which it was judged and flagged. */
  record CalendarLine(String name, List<Integer> judged, Map<Integer, String> reasons) {}

  record Scatter(List<String> axes, List<Dot> dots) {}

  record Dot(float x, float y, int cluster, @Nullable String reason) {}

  record Listing(List<String> columns, List<List<@Nullable String>> rows) {
    static final Listing EMPTY = new Listing(List.of(), List.of());

    static Listing of(Dataset<Row> table) {
      List<Row> rows =
          table
              .select(Columns.of(table).stream().map(ReportData::shortText).toArray(Column[]::new))
              .collectAsList();
      return new Listing(
          List.of(table.columns()),
          rows.stream()
              .map(row -> IntStream.range(0, row.size()).mapToObj(row::getString).toList())
              .toList());
    }
  }

  /** Cut, so that a long text cannot swell the page. */
  static Column shortText(Column column) {
    return functions.substring(column.cast(StringType), 1, 400);
  }
}
