package io.oddment.cli.report;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.broadcast;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.floor;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.max_by;
import static org.apache.spark.sql.functions.min_by;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.when;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Cuts each series into equal spans of time and keeps, of each span, the lowest, the highest and
 * the worst flagged reading. A spike is an extreme of its span, so none is lost.
 */
final class SeriesCharts {
  private static final int SPANS_IN_ALL = 25_000;
  private static final int MOST_SPANS = 4_000;
  private static final int MOST_FLAGGED_POINTS = 6_000;

  private record Reading(
      double time,
      double value,
      @Nullable Double lower,
      @Nullable Double upper,
      @Nullable String reason) {}

  private SeriesCharts() {}

  /** Takes the groups to chart, as {@link Report} counted them. */
  static List<ReportData.SeriesChart> reduce(
      Dataset<Row> rows, List<Row> groups, List<String> notes) {
    List<Row> timed = groups.stream().filter(group -> group.getAs("start") != null).toList();
    if (timed.isEmpty()) {
      return List.of();
    }
    int spans = Math.min(MOST_SPANS, SPANS_IN_ALL / timed.size());
    Dataset<Row> ranges =
        rows.sparkSession()
            .createDataFrame(timed, timed.get(0).schema())
            .select("key", "start", "end", "rows");
    Column share =
        when(
                col("end").gt(col("start")),
                Report.TIME.minus(col("start")).divide(col("end").minus(col("start"))))
            .otherwise(0);
    Dataset<Row> cut =
        rows.where(Report.TIME.isNotNull().and(Report.VALUE.isNotNull()))
            .join(broadcast(ranges), "key")
            .withColumn(
                "span",
                when(col("rows").leq(2 * spans), Report.TIME)
                    .otherwise(floor(share.multiply(spans))));

    Map<Long, List<Reading>> readings = new HashMap<>();
    Column[] extremes =
        Stream.of("time", "value", "lower", "upper")
            .flatMap(
                name -> Stream.of(min_by(col(name), Report.VALUE), max_by(col(name), Report.VALUE)))
            .toArray(Column[]::new);
    for (Row span :
        cut.groupBy(Report.KEY, col("span")).agg(count(lit(1)), extremes).collectAsList()) {
      for (int side = 3; side <= 4; side++) {
        readings
            .computeIfAbsent(span.getLong(0), key -> new ArrayList<>())
            .add(
                new Reading(
                    span.getDouble(side),
                    span.getDouble(side + 2),
                    span.getAs(side + 4),
                    span.getAs(side + 6),
                    null));
      }
    }
    List<Row> flagged =
        cut.where(Report.FLAG)
            .groupBy(Report.KEY, col("span"))
            .agg(
                max(struct(
                        Report.SCORE,
                        Report.TIME,
                        Report.VALUE,
                        col("lower"),
                        col("upper"),
                        coalesce(Report.REASON, lit("Flagged."))))
                    .as("worst"))
            .select("key", "worst.*")
            .orderBy(Report.SCORE.desc_nulls_last(), Report.KEY, Report.TIME)
            .limit(MOST_FLAGGED_POINTS)
            .collectAsList();
    flagged.forEach(
        row ->
            requireNonNull(readings.get(row.getLong(0)))
                .add(
                    new Reading(
                        row.getDouble(2),
                        row.getDouble(3),
                        row.getAs(4),
                        row.getAs(5),
                        row.getString(6))));

    if (timed.stream().anyMatch(group -> group.<Long>getAs("rows") > 2L * spans)) {
      notes.add(
          String.format(
              Locale.US,
              "A series of more than %,d rows is cut into %,d spans of time, and its chart keeps"
                  + " the lowest, the highest and the worst flagged reading of each.",
              2 * spans,
              spans));
    }
    long anomalies = timed.stream().mapToLong(group -> group.<Long>getAs("anomalies")).sum();
    if (flagged.size() < anomalies) {
      notes.add(
          String.format(
              Locale.US, "The charts mark %,d of their %,d anomalies.", flagged.size(), anomalies));
    }
    return timed.stream()
        .map(group -> chartOf(group, readings.getOrDefault(group.<Long>getAs("key"), List.of())))
        .toList();
  }

  private static ReportData.SeriesChart chartOf(Row group, List<Reading> readings) {
    // Flagged readings were added last, and so replace their unmarked copies.
    Map<Reading, Reading> distinct =
        new TreeMap<>(
            Comparator.comparingDouble(Reading::time).thenComparingDouble(Reading::value));
    readings.forEach(reading -> distinct.put(reading, reading));
    List<Reading> ordered = List.copyOf(distinct.values());
    Map<Integer, String> reasons = new TreeMap<>();
    for (int i = 0; i < ordered.size(); i++) {
      String reason = ordered.get(i).reason();
      if (reason != null) {
        reasons.put(i, reason);
      }
    }
    DoubleSummaryStatistics range =
        ordered.stream().mapToDouble(Reading::value).summaryStatistics();
    Function<Function<Reading, @Nullable Double>, List<@Nullable Double>> column =
        field ->
            ordered.stream()
                .map(field)
                .map(value -> rounded(value, range.getMax() - range.getMin()))
                .toList();
    return new ReportData.SeriesChart(
        group.getAs("name"),
        group.getAs("rows"),
        group.getAs("anomalies"),
        ordered.stream().map(Reading::time).toList(),
        column.apply(Reading::value),
        column.apply(Reading::lower),
        column.apply(Reading::upper),
        reasons);
  }

  /** To six digits of its own or of the chart's range, whichever keeps more. */
  private static @Nullable Double rounded(@Nullable Double value, double range) {
    if (value == null || range <= 0) {
      return value;
    }
    int extra = (int) Math.max(0, Math.ceil(Math.log10(Math.abs(value) / range)));
    return BigDecimal.valueOf(value).round(new MathContext(6 + extra)).doubleValue();
  }
}
