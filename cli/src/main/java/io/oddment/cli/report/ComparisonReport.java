package io.oddment.cli.report;

import static io.oddment.cli.report.Report.FLAG;
import static io.oddment.cli.report.Report.KEY;
import static io.oddment.cli.report.Report.REASON;
import static io.oddment.cli.report.Report.SCORE;
import static io.oddment.cli.report.ReportData.shortText;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.core.Status;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.VerdictColumn;
import io.oddment.spark.function.VerdictColumns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Reduces the output of {@code compare_tables} to its counts, its flags and some distributions. */
public final class ComparisonReport {
  /** As many as the report of a detector lists. */
  private static final int MOST_DIFFERENCES = 100;

  /** The metrics that count rows or keys, and so can be added up over the groups. */
  private static final List<String> COUNTS =
      List.of(
          "row_count", "added_rows", "removed_rows", "changed_rows", "duplicate_keys", "null_keys");

  private static final List<VerdictColumn> COMPARED =
      List.of(
          VerdictColumn.COLUMN_NAME,
          VerdictColumn.METRIC,
          VerdictColumn.METRIC_DETAIL,
          VerdictColumn.BASELINE_VALUE,
          VerdictColumn.METRIC_VALUE);

  // The columns of the working table, besides those that every report has.
  static final Column GROUP = col("group");
  static final Column COLUMN = col("column");
  static final Column METRIC = col("metric");
  static final Column DETAIL = col("detail");

  /** What the page shows. It is embedded as JSON. */
  record Data(
      String title,
      String source,
      String detector,
      JsonNode parameters,
      String groupName,
      Totals totals,
      Map<String, Count> counts,
      List<Difference> differences,
      List<Distributions.OfColumn> columns,
      ReportData.Listing runs,
      List<String> notes) {}

  record Totals(long metrics, long flagged, long judged, long groups) {}

  record Count(@Nullable Double baseline, @Nullable Double value) {}

  record Difference(String group, String reason) {}

  private final Subject subject;
  private final Groups groups;

  /** Takes whether the user named the groups. */
  public ComparisonReport(Subject subject, boolean hasNamedGroups) {
    this.subject = subject;
    this.groups = new Groups(hasNamedGroups ? subject.groups : recordedAndLeading(subject));
  }

  public static boolean fits(Subject subject) {
    return Stream.of(
            VerdictColumn.COLUMN_NAME,
            VerdictColumn.METRIC,
            VerdictColumn.BASELINE_VALUE,
            VerdictColumn.METRIC_VALUE)
        .allMatch(subject.verdict::has);
  }

  /** A column that leads, such as the day of a stored comparison, tells comparisons apart too. */
  private static List<InputColumn> recordedAndLeading(Subject subject) {
    List<String> compared =
        COMPARED.stream()
            .flatMap(column -> subject.verdict.find(column).stream())
            .map(InputColumn::name)
            .toList();
    Map<String, InputColumn> found = new LinkedHashMap<>();
    subject.input.columns().stream()
        .takeWhile(column -> !compared.contains(column.name()) && !subject.verdict.includes(column))
        .forEach(column -> found.put(column.name(), column));
    subject.groups.forEach(column -> found.putIfAbsent(column.name(), column));
    return List.copyOf(found.values());
  }

  /** Takes the output of {@code anomaly_runs}, for a table. */
  public String render(String source, Optional<Dataset<Row>> runs) throws IOException {
    // Stored once, since the comparison would otherwise run again for each part of the page.
    Dataset<Row> rows = workingTable().persist(StorageLevel.DISK_ONLY());
    try {
      List<String> notes = new ArrayList<>();
      Totals totals = totals(rows);
      Report.note(
          notes,
          totals.flagged(),
          MOST_DIFFERENCES,
          "differences, those with the highest scores, are listed");
      boolean isMixed = hasSeveralComparisons(rows);
      if (isMixed) {
        notes.add(
            "There are no counts and no distributions, since the same metric occurs more than once."
                + " Select one comparison, or name the columns that tell them apart with"
                + " --group-by.");
      }
      return Page.render(
          "comparison.js",
          new Data(
              "Table comparison",
              source,
              subject.detector,
              subject.parameters,
              groups.heading(),
              totals,
              isMixed ? Map.of() : counts(rows),
              differences(rows),
              isMixed ? List.of() : Distributions.ofFlaggedColumns(rows, notes),
              Report.latestRuns(runs, notes),
              notes));
    } finally {
      // Blocking, or Spark could be shut down in the middle of it.
      rows.unpersist(true);
    }
  }

  private Dataset<Row> workingTable() {
    VerdictColumns verdict = subject.verdict;
    return subject
        .input
        .rows()
        .select(
            groups.key().as("key"),
            shortText(groups.name()).as("group"),
            verdict.get(VerdictColumn.COLUMN_NAME).as("column"),
            verdict.get(VerdictColumn.METRIC).as("metric"),
            verdict.get(VerdictColumn.METRIC_DETAIL).as("detail"),
            Columns.finiteOrNull(verdict.get(VerdictColumn.BASELINE_VALUE)).as("baseline"),
            Columns.finiteOrNull(verdict.get(VerdictColumn.METRIC_VALUE)).as("value"),
            subject.flag.as("flag"),
            verdict.get(VerdictColumn.SCORE).as("score"),
            coalesce(verdict.get(VerdictColumn.STATUS), lit(Status.OK.label())).as("status"),
            shortText(verdict.get(VerdictColumn.REASON)).as("reason"));
  }

  private static Totals totals(Dataset<Row> rows) {
    Row total =
        rows.agg(
                count(lit(1)),
                count(when(FLAG, 1)),
                count(when(col("status").equalTo(Status.OK.label()), 1)),
                functions.count_distinct(KEY))
            .first();
    return new Totals(total.getLong(0), total.getLong(1), total.getLong(2), total.getLong(3));
  }

  /** Shares are passed over, since only their details tell them apart, and those may be cut. */
  private static boolean hasSeveralComparisons(Dataset<Row> rows) {
    return !rows.where(functions.not(METRIC.endsWith("_share")))
        .groupBy(KEY, COLUMN, METRIC)
        .count()
        .where("count > 1")
        .isEmpty();
  }

  private static Map<String, Count> counts(Dataset<Row> rows) {
    Map<String, Count> counts = new TreeMap<>();
    rows.where(COLUMN.isNull().and(METRIC.isInCollection(COUNTS)))
        .groupBy(METRIC)
        .agg(sum("baseline"), sum("value"))
        .collectAsList()
        .forEach(row -> counts.put(row.getString(0), new Count(row.getAs(1), row.getAs(2))));
    return counts;
  }

  private static List<Difference> differences(Dataset<Row> rows) {
    Column name = shortText(functions.concat_ws(" ", COLUMN, METRIC, DETAIL));
    return rows
        .where(FLAG)
        .orderBy(SCORE.desc_nulls_last(), GROUP, COLUMN, METRIC, DETAIL)
        .limit(MOST_DIFFERENCES)
        .select(GROUP, coalesce(REASON, name))
        .collectAsList()
        .stream()
        .map(row -> new Difference(row.getString(0), row.getString(1)))
        .toList();
  }
}
