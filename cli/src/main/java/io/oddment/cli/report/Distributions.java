package io.oddment.cli.report;

import static io.oddment.cli.report.ComparisonReport.COLUMN;
import static io.oddment.cli.report.ComparisonReport.DETAIL;
import static io.oddment.cli.report.ComparisonReport.GROUP;
import static io.oddment.cli.report.ComparisonReport.METRIC;
import static io.oddment.cli.report.Report.FLAG;
import static io.oddment.cli.report.Report.KEY;
import static io.oddment.cli.report.Report.REASON;
import static io.oddment.cli.report.Report.SCORE;
import static io.oddment.cli.report.ReportData.shortText;
import static java.util.Objects.requireNonNullElse;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;

import io.oddment.core.profile.Metric;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** Picks, from the metrics of each flagged column, those that show its two distributions. */
final class Distributions {
  /** As many as the report of {@code table_anomaly} charts. */
  private static final int MOST_COLUMNS = 40;

  /** So many pairs of bars fit on the screen of a phone. */
  private static final int MOST_BARS = 12;

  private static final List<Metric> BOX =
      List.of(Metric.MIN, Metric.P05, Metric.MEDIAN, Metric.P95, Metric.MAX);

  /**
   * One column of one group.
   *
   * @param reason that of its worst difference
   * @param box the five numbers of a box plot in rising order, or none
   */
  record OfColumn(
      String group, String name, @Nullable String reason, List<Pair> box, List<Bars> bars) {}

  /**
   * Shares between 0 and 1.
   *
   * @param omitted how many more there are
   */
  record Bars(String title, List<Pair> pairs, int omitted) {}

  /** A metric of both tables. Its label is its detail, if it has one. */
  record Pair(String label, @Nullable Double baseline, @Nullable Double value, boolean flagged) {
    double larger() {
      return Math.max(requireNonNullElse(baseline, 0.0), requireNonNullElse(value, 0.0));
    }
  }

  private Distributions() {}

  /** The columns with the worst differences come first. */
  static List<OfColumn> ofFlaggedColumns(Dataset<Row> rows, List<String> notes) {
    Column metric =
        functions.struct(
            METRIC,
            shortText(functions.coalesce(DETAIL, METRIC)),
            col("baseline"),
            col("value"),
            FLAG);
    Dataset<Row> flagged =
        rows.where(COLUMN.isNotNull())
            .groupBy(KEY, GROUP, COLUMN)
            .agg(
                functions.max(when(FLAG, functions.struct(SCORE, REASON))).as("worst"),
                functions.collect_list(metric).as("metrics"))
            .where(col("worst").isNotNull());
    List<Row> shown =
        flagged
            .orderBy(col("worst.score").desc_nulls_last(), GROUP, KEY, COLUMN)
            .limit(MOST_COLUMNS + 1)
            .select(GROUP, shortText(COLUMN), col("worst.reason"), col("metrics"))
            .collectAsList();
    if (shown.size() > MOST_COLUMNS) {
      notes.add("The " + MOST_COLUMNS + " columns with the worst differences are drawn.");
    }
    return shown.stream().limit(MOST_COLUMNS).map(Distributions::ofColumn).toList();
  }

  private static OfColumn ofColumn(Row column) {
    Map<Metric, List<Pair>> metrics = new EnumMap<>(Metric.class);
    for (Row row : column.<Row>getList(3)) {
      Pair pair = new Pair(row.getString(1), row.getAs(2), row.getAs(3), row.getBoolean(4));
      Metric.labelled(row.getString(0), false)
          .ifPresent(
              metric -> metrics.computeIfAbsent(metric, absent -> new ArrayList<>()).add(pair));
    }
    List<Pair> box = box(metrics);
    return new OfColumn(
        column.getString(0),
        column.getString(1),
        column.getString(2),
        box,
        bars(metrics, !box.isEmpty()));
  }

  /** A table with few rows lacks the percentiles, and the rest is still drawn. */
  private static List<Pair> box(Map<Metric, List<Pair>> metrics) {
    if (BOX.stream().noneMatch(metrics::containsKey)) {
      return List.of();
    }
    return BOX.stream()
        .map(
            metric ->
                metrics
                    .getOrDefault(metric, List.of(new Pair(metric.label(), null, null, false)))
                    .get(0))
        .toList();
  }

  /** The categories, or failing those the patterns or the rates, and whatever share is flagged. */
  private static List<Bars> bars(Map<Metric, List<Pair>> metrics, boolean hasBox) {
    List<Pair> categories = metrics.getOrDefault(Metric.CATEGORY_SHARE, List.of());
    List<Pair> patterns = metrics.getOrDefault(Metric.PATTERN_SHARE, List.of());
    List<Pair> cases = metrics.getOrDefault(Metric.CASE_SHARE, List.of());
    // A table with too many different values has no categories.
    boolean bothHaveCategories =
        categories.stream().anyMatch(pair -> pair.baseline() != null && pair.value() != null);
    boolean hasOnlyRates = !hasBox && categories.isEmpty() && patterns.isEmpty();
    List<Pair> rates =
        metrics.entrySet().stream()
            .filter(entry -> entry.getKey().traits().scale() == Metric.Scale.SHARE)
            .flatMap(entry -> entry.getValue().stream())
            .filter(pair -> pair.flagged() || (hasOnlyRates && pair.larger() > 0))
            .toList();
    return Stream.of(
            largest("Values", categories),
            largest("Patterns", !bothHaveCategories || anyFlagged(patterns) ? patterns : List.of()),
            largest("Letter case", anyFlagged(cases) ? cases : List.of()),
            largest("Rates", rates))
        .filter(bars -> !bars.pairs().isEmpty())
        .toList();
  }

  private static boolean anyFlagged(List<Pair> pairs) {
    return pairs.stream().anyMatch(Pair::flagged);
  }

  /** Flagged shares come first, so that a small one is not left out. */
  private static Bars largest(String title, List<Pair> pairs) {
    Comparator<Pair> order =
        Comparator.comparing(Pair::flagged)
            .thenComparingDouble(Pair::larger)
            .reversed()
            .thenComparing(Pair::label);
    return new Bars(
        title,
        pairs.stream().sorted(order).limit(MOST_BARS).toList(),
        Math.max(0, pairs.size() - MOST_BARS));
  }
}
