package io.oddment.cli.report;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.desc;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.TimestampNTZType;

import io.oddment.core.Status;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.VerdictColumn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.storage.StorageLevel;

/** Reduces a detector's output to what a page can show. The rows never leave Spark. */
public final class Report {
  private static final int MOST_GROUPS = 100;
  private static final int MOST_ANOMALIES = 100;
  private static final int MOST_DETAIL_COLUMNS = 6;
  private static final int MOST_RUNS = 200;

  // The columns of the working table.
  static final Column KEY = col("key");
  static final Column FLAG = col("flag");
  static final Column SCORE = col("score");
  static final Column REASON = col("reason");
  static final Column TIME = col("time");
  static final Column VALUE = col("value");

  private final Subject subject;
  private final List<String> notes = new ArrayList<>();
  private final List<InputColumn> features;
  private final List<InputColumn> details;
  private final int namingColumns;

  public Report(Subject subject) {
    this.subject = subject;
    List<InputColumn> own =
        subject.input.columns().stream()
            .filter(column -> !subject.verdict.includes(column))
            .toList();
    List<InputColumn> recorded = subject.columns("features", null);
    this.features =
        !subject.verdict.has(VerdictColumn.CLUSTER)
            ? List.of()
            : ClusterMap.usable(recorded.isEmpty() ? own : recorded);
    Map<String, InputColumn> shown = new LinkedHashMap<>();
    Stream.of(
            subject.groups.stream(),
            subject.time.stream(),
            subject.value.stream().filter(value -> !MetricCalendar.fits(subject)))
        .flatMap(each -> each)
        .forEach(column -> shown.putIfAbsent(column.name(), column));
    this.namingColumns = shown.size();
    own.forEach(column -> shown.putIfAbsent(column.name(), column));
    this.details = shown.values().stream().limit(MOST_DETAIL_COLUMNS).toList();
  }

  /** Takes the output of {@code anomaly_runs}, for a table. */
  public String render(String source, Optional<Dataset<Row>> runs) throws IOException {
    // Stored once, since the detector would otherwise run again for each part of the page.
    Dataset<Row> rows = workingTable().persist(StorageLevel.DISK_ONLY());
    try {
      List<String> statuses = Arrays.stream(Status.values()).map(Status::label).toList();
      Dataset<Row> byGroup = countByGroup(rows, statuses).cache();
      Row total =
          byGroup
              .agg(
                  count(lit(1)),
                  Stream.concat(Stream.of("rows", "anomalies"), statuses.stream())
                      .map(name -> coalesce(sum(name), lit(0L)).as(name))
                      .toArray(Column[]::new))
              .first();
      List<Row> shown =
          byGroup
              .orderBy(desc("worst"), desc("anomalies"), col("name"), KEY)
              .limit(MOST_GROUPS)
              .collectAsList();
      byGroup.unpersist(true);
      ReportData.Totals totals =
          new ReportData.Totals(
              total.getAs("rows"),
              total.getAs("anomalies"),
              total.getLong(0),
              countsOf(total, statuses));
      note(
          notes,
          totals.groups(),
          MOST_GROUPS,
          "groups, those with the worst anomalies, are listed and charted");
      note(
          notes,
          totals.anomalies(),
          MOST_ANOMALIES,
          "anomalies, those with the highest scores, are listed");
      boolean charted = subject.value.isPresent() && subject.time.isPresent();
      if (!charted && features.isEmpty()) {
        notes.add(
            "There are no charts, since the value and time columns are not known. Name them with"
                + " --value and --order-by.");
      }
      return Page.render(
          "report.js",
          new ReportData(
              "Anomaly report",
              source,
              subject.detector,
              subject.parameters,
              totals,
              shown.stream()
                  .map(
                      row ->
                          new ReportData.Group(
                              row.getAs("name"),
                              row.getAs("rows"),
                              row.getAs("anomalies"),
                              countsOf(row, statuses)))
                  .toList(),
              new Groups(subject.groups).heading(),
              charted
                  ? new ReportData.Axes(
                      subject.value.get().name(),
                      subject.time.get().name(),
                      subject.time.get().isTemporal())
                  : null,
              charted ? charts(rows, shown) : List.of(),
              features.isEmpty()
                  ? null
                  : ClusterMap.project(rows, subject, features, totals, notes),
              MetricCalendar.fits(subject) ? MetricCalendar.reduce(rows, notes) : null,
              worst(rows),
              latestRuns(runs, notes),
              notes));
    } finally {
      // Blocking, or Spark could be shut down in the middle of it.
      rows.unpersist(true);
    }
  }

  private List<ReportData.SeriesChart> charts(Dataset<Row> rows, List<Row> groups) {
    return MetricCalendar.fits(subject)
        ? MetricCalendar.charts(rows, notes)
        : SeriesCharts.reduce(rows, groups, notes);
  }

  private Dataset<Row> workingTable() {
    Dataset<Row> input = subject.input.rows();
    Groups groups = new Groups(subject.groups);
    Column name = groups.name();
    List<Column> columns =
        new ArrayList<>(
            List.of(
                groups.key().as("key"),
                ReportData.shortText(name).as("name"),
                subject.flag.as("flag"),
                subject.verdict.get(VerdictColumn.SCORE).as("score"),
                coalesce(subject.verdict.get(VerdictColumn.STATUS), lit(Status.OK.label()))
                    .as("status"),
                ReportData.shortText(subject.verdict.get(VerdictColumn.REASON)).as("reason"),
                subject
                    .time
                    .map(time -> secondsOf(input, time))
                    .orElse(lit(null))
                    .cast(DoubleType)
                    .as("time"),
                Columns.finiteOrNull(subject.value.map(InputColumn::column).orElse(lit(null)))
                    .as("value"),
                Columns.finiteOrNull(subject.verdict.get(VerdictColumn.LOWER)).as("lower"),
                Columns.finiteOrNull(subject.verdict.get(VerdictColumn.UPPER)).as("upper"),
                subject.verdict.get(VerdictColumn.CLUSTER).as("cluster"),
                functions.round(subject.verdict.get(VerdictColumn.STRENGTH), 2).as("strength"),
                ReportData.shortText(subject.verdict.get(VerdictColumn.KIND)).as("kind")));
    IntStream.range(0, details.size())
        .forEach(
            i ->
                columns.add(
                    when(subject.flag, ReportData.shortText(details.get(i).column()))
                        .as("detail" + i)));
    columns.addAll(ClusterMap.workingColumns(features));
    if (MetricCalendar.fits(subject)) {
      columns.addAll(MetricCalendar.workingColumns(subject, name));
    }
    return input.select(Columns.array(columns));
  }

  /** The page shows these in UTC, which gives back the session's clock in every browser. */
  static Column secondsOf(Dataset<Row> input, InputColumn time) {
    return time.isTemporal()
        ? Columns.micros(input, time.column().cast(TimestampNTZType)).divide(1e6)
        : Columns.finiteOrNull(time.column());
  }

  private static Dataset<Row> countByGroup(Dataset<Row> rows, List<String> statuses) {
    List<Column> counts =
        new ArrayList<>(
            List.of(
                count(when(FLAG, 1)).as("anomalies"),
                max(when(FLAG, SCORE)).as("worst"),
                min(TIME).as("start"),
                max(TIME).as("end")));
    statuses.forEach(
        status -> counts.add(count(when(col("status").equalTo(status), 1)).as(status)));
    return rows.groupBy(KEY, col("name")).agg(count(lit(1)).as("rows"), Columns.array(counts));
  }

  private static Map<String, Long> countsOf(Row row, List<String> statuses) {
    Map<String, Long> counts = new LinkedHashMap<>();
    statuses.forEach(status -> counts.put(status, row.getAs(status)));
    return counts;
  }

  private ReportData.Listing worst(Dataset<Row> rows) {
    List<Column> columns = new ArrayList<>(List.of(SCORE));
    IntStream.range(0, details.size())
        .forEach(i -> columns.add(col("detail" + i).as(details.get(i).name())));
    // Straight after the columns that name the row, so that no scrolling is needed to read it.
    columns.add(1 + Math.min(namingColumns, details.size()), REASON);
    if (subject.verdict.has(VerdictColumn.KIND)) {
      columns.add(1, col("kind"));
    }
    if (subject.verdict.has(VerdictColumn.STRENGTH)) {
      columns.add(1, col("strength"));
    }
    return ReportData.Listing.of(
        rows.where(FLAG)
            .orderBy(SCORE.desc_nulls_last(), KEY, TIME)
            .limit(MOST_ANOMALIES)
            .select(Columns.array(columns)));
  }

  static ReportData.Listing latestRuns(Optional<Dataset<Row>> ofTable, List<String> notes) {
    if (ofTable.isEmpty()) {
      return ReportData.Listing.EMPTY;
    }
    Dataset<Row> runs = ofTable.get();
    note(notes, runs.count(), MOST_RUNS, "runs, the latest, are listed");
    return ReportData.Listing.of(
        runs.orderBy(desc("run_id"))
            .limit(MOST_RUNS)
            .withColumn("arguments", col("parameters"))
            .drop("parameters")
            .withColumn("committed_at", functions.date_trunc("second", col("committed_at"))));
  }

  static void note(List<String> notes, long all, int shown, String what) {
    if (all > shown) {
      notes.add(String.format(Locale.US, "%,d of %,d %s.", shown, all, what));
    }
  }
}
