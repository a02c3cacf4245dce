package io.oddment.cli.report;

import static java.util.Objects.requireNonNullElse;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.oddment.core.monitor.Finding;
import io.oddment.core.profile.Metric;
import io.oddment.spark.function.VerdictColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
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

  private static final int MOST_FAULTS = 100;

  /** Of two flagged metrics, the one that says better what went wrong has the greater. */
  private static final Column TELLING = col("telling");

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
    Predicate<Metric> hasNoSize = metric -> !metric.traits().scale().hasSize();
    return List.of(
        ReportData.shortText(line).as("line"),
        ReportData.shortText(chart).as("chart"),
        telling(subject).as("telling"),
        isAmong(subject, hasNoSize).as("sizeless"),
        isAmong(subject, Metric.ROW_COUNT::equals).as("counts_rows"));
  }

  /** A clear flag comes before a borderline one, as it does in the incidents of a watch. */
  private static Column telling(Subject subject) {
    Column score = subject.verdict.get(VerdictColumn.SCORE);
    Column rank = lit(Metric.MOST_TELLING_FIRST.indexOf(Metric.CUSTOM));
    for (Metric metric : Metric.ALL) {
      rank =
          when(isAmong(subject, metric::equals), Metric.MOST_TELLING_FIRST.indexOf(metric))
              .otherwise(rank);
    }
    Column isClear =
        score
            .geq(Finding.CERTAIN)
            .and(functions.not(isAmong(subject, metric -> metric.traits().isOfWholeRows())));
    return functions.struct(
        isClear.as("clear"), functions.negate(rank).as("rank"), score.as("score"));
  }

  /** Whether a row is of one of some metrics. The table and its columns have a label in common. */
  private static Column isAmong(Subject subject, Predicate<Metric> wanted) {
    Column label = subject.verdict.get(VerdictColumn.METRIC);
    Column isOfTable = subject.verdict.get(VerdictColumn.COLUMN_NAME).isNull();
    return Metric.ALL.stream()
        .filter(metric -> metric != Metric.CUSTOM && wanted.test(metric))
        .map(
            metric ->
                label
                    .eqNullSafe(metric.label())
                    .and(isOfTable.equalTo(metric.traits().isOfTable())))
        .reduce(lit(false), Column::or);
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
                    .max(when(Report.FLAG, functions.struct(TELLING, Report.REASON)))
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
        shown,
        lines.stream().limit(MOST_LINES).map(line -> lineOf(line, shown)).toList(),
        totals(rows),
        faults(rows, notes));
  }

  private static ReportData.TableTotals totals(Dataset<Row> rows) {
    Row totals =
        rows.agg(
                functions.countDistinct(Report.TIME),
                functions.countDistinct(when(Report.SCORE.isNotNull(), Report.TIME)),
                functions.countDistinct(when(Report.FLAG, Report.TIME)),
                coalesce(functions.sum(when(col("counts_rows"), Report.VALUE)), lit(0.0)))
            .first();
    return new ReportData.TableTotals(
        totals.getLong(0), totals.getLong(1), totals.getLong(2), Math.round(totals.getDouble(3)));
  }

  /** The latest first. */
  private static List<ReportData.Fault> faults(Dataset<Row> rows, List<String> notes) {
    List<Row> faults =
        rows.where(Report.FLAG.and(Report.TIME.isNotNull()))
            .groupBy(Report.TIME, col("name"), Report.KEY)
            .agg(
                functions.max(functions.struct(TELLING, Report.REASON)).getField("reason"),
                functions.count(lit(1)))
            .orderBy(Report.TIME.desc(), col("name"))
            .takeAsList(MOST_FAULTS + 1);
    if (faults.size() > MOST_FAULTS) {
      notes.add("The latest " + MOST_FAULTS + " flagged periods are listed.");
    }
    return faults.stream()
        .limit(MOST_FAULTS)
        .map(
            row ->
                new ReportData.Fault(
                    row.getDouble(0),
                    row.getString(1),
                    requireNonNullElse(row.getString(3), "Flagged."),
                    row.getLong(4)))
        .toList();
  }

  /**
   * The flagged metrics, latest first. The most telling of each period come before all the others.
   * A change of schema or a hash has no size, and gets no chart.
   */
  static List<ReportData.SeriesChart> charts(Dataset<Row> rows, List<String> notes) {
    Column best =
        functions
            .max(when(Report.FLAG, TELLING))
            .over(org.apache.spark.sql.expressions.Window.partitionBy(Report.KEY, Report.TIME));
    Dataset<Row> sized = rows.where("NOT sizeless");
    Column key = functions.xxhash64(Report.KEY, CHART);
    List<Row> flagged =
        sized
            .withColumn("leads", TELLING.equalTo(best))
            .withColumn("key", key)
            .groupBy(Report.KEY, CHART.as("name"))
            .agg(
                functions.count(lit(1)).as("rows"),
                functions.count(when(Report.FLAG, 1)).as("anomalies"),
                functions.min(Report.TIME).as("start"),
                functions.max(Report.TIME).as("end"),
                functions
                    .max(when(Report.FLAG, functions.struct(col("leads"), Report.TIME, TELLING)))
                    .as("latest"))
            .where("anomalies > 0")
            .orderBy(functions.desc("latest"), col("name"))
            .limit(MOST_CHARTS + 1)
            .collectAsList();
    if (flagged.size() > MOST_CHARTS) {
      notes.add("The " + MOST_CHARTS + " most telling of the flagged metrics are charted.");
    }
    return SeriesCharts.reduce(
        sized.withColumn("key", key), flagged.stream().limit(MOST_CHARTS).toList(), notes);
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
