package io.oddment.cli.report;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.oddment.spark.function.VerdictColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Reduces the output of {@code table_anomaly} to a calendar of periods by columns, and some charts.
 */
final class MetricCalendar {
  private static final int MOST_PERIODS = 180;
  private static final int MOST_LINES = 200;
  private static final int MOST_CHARTS = 40;

  private static final Column LINE = col("line");
  private static final Column CHART = col("chart");

  private MetricCalendar() {}

  static boolean fits(Subject subject) {
    return Stream.of(
            VerdictColumn.PERIOD_START,
            VerdictColumn.COLUMN_NAME,
            VerdictColumn.METRIC,
            VerdictColumn.METRIC_VALUE)
        .allMatch(subject.verdict::has);
  }

  /** The line of the calendar that a row is on, and the chart. Takes the name of its segment. */
  static List<Column> workingColumns(Subject subject, Column segment) {
    Column line =
        functions.concat_ws(
            ": ",
            functions.when(segment.notEqual(""), segment),
            coalesce(subject.verdict.get(VerdictColumn.COLUMN_NAME), lit("(the table)")));
    Column chart =
        functions.concat_ws(
            " ",
            functions.concat(line, lit(",")),
            subject.verdict.get(VerdictColumn.METRIC),
            subject.verdict.get(VerdictColumn.METRIC_DETAIL));
    return List.of(ReportData.shortText(line).as("line"), ReportData.shortText(chart).as("chart"));
  }

  static ReportData.Calendar reduce(Dataset<Row> rows, List<String> notes) {
    List<Double> periods =
        rows
            .select(Report.TIME)
            .where(Report.TIME.isNotNull())
            .distinct()
            .orderBy(Report.TIME.desc())
            .limit(MOST_PERIODS + 1)
            .collectAsList()
            .stream()
            .map(row -> row.getDouble(0))
            .sorted()
            .toList();
    List<Double> shown =
        periods.subList(Math.max(0, periods.size() - MOST_PERIODS), periods.size());
    Column cell = functions.struct(Report.TIME, col("judged"), col("worst.reason"));
    List<Row> lines =
        rows.where(Report.TIME.geq(shown.isEmpty() ? 0 : shown.get(0)))
            .groupBy(LINE, Report.TIME)
            .agg(
                functions.max(Report.SCORE.isNotNull()).as("judged"),
                functions
                    .max(when(Report.FLAG, functions.struct(Report.SCORE, Report.REASON)))
                    .as("worst"))
            .groupBy(LINE)
            .agg(functions.count("worst").as("flagged"), functions.collect_list(cell))
            .orderBy(functions.desc("flagged"), LINE)
            .limit(MOST_LINES + 1)
            .collectAsList();
    if (periods.size() > MOST_PERIODS) {
      notes.add("The calendar shows the latest " + MOST_PERIODS + " periods.");
    }
    if (lines.size() > MOST_LINES) {
      notes.add("The calendar shows the " + MOST_LINES + " columns with the most anomalies.");
    }
    return new ReportData.Calendar(
        shown, lines.stream().limit(MOST_LINES).map(line -> lineOf(line, shown)).toList());
  }

  /** The metrics that were flagged, latest first. */
  static List<ReportData.SeriesChart> charts(Dataset<Row> rows, List<String> notes) {
    Dataset<Row> keyed = rows.withColumn("key", functions.xxhash64(Report.KEY, CHART));
    List<Row> flagged =
        keyed
            .groupBy(Report.KEY, CHART.as("name"))
            .agg(
                functions.count(lit(1)).as("rows"),
                functions.count(when(Report.FLAG, 1)).as("anomalies"),
                functions.min(Report.TIME).as("start"),
                functions.max(Report.TIME).as("end"),
                functions
                    .max(when(Report.FLAG, functions.struct(Report.TIME, Report.SCORE)))
                    .as("latest"))
            .where("anomalies > 0")
            .orderBy(functions.desc("latest"), col("name"))
            .limit(MOST_CHARTS + 1)
            .collectAsList();
    if (flagged.size() > MOST_CHARTS) {
      notes.add("The " + MOST_CHARTS + " metrics that were flagged last are charted.");
    }
    return SeriesCharts.reduce(keyed, flagged.stream().limit(MOST_CHARTS).toList(), notes);
  }

  private static ReportData.CalendarLine lineOf(Row line, List<Double> periods) {
    List<Integer> judged = new ArrayList<>();
    Map<Integer, String> reasons = new TreeMap<>();
    for (Row cell : line.<Row>getList(2)) {
      int period = Collections.binarySearch(periods, cell.getDouble(0));
      if (cell.getBoolean(1)) {
        judged.add(period);
      }
      if (!cell.isNullAt(2)) {
        reasons.put(period, cell.getString(2));
      }
    }
    return new ReportData.CalendarLine(line.getString(0), judged, reasons);
  }
}
