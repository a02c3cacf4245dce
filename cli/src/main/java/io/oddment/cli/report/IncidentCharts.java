package io.oddment.cli.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.oddment.core.calendar.Period;
import io.oddment.core.profile.Metric;
import io.oddment.watch.store.Incident;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The metric that leads each of some incidents, from before the incident to now. */
final class IncidentCharts {
  /** Six weeks show what is usual, and the rest outlasts the monitor's patience. */
  private static final int PERIODS_BEFORE = 42;

  private static final int PERIODS_AFTER = 90;

  private IncidentCharts() {}

  /** By the incident's number. A change of schema or a hash has no size, and gets none. */
  static Map<Long, ReportData.SeriesChart> of(Dataset<Row> checks, List<Incident> incidents) {
    List<Row> wanted =
        incidents.stream().filter(IncidentCharts::hasSize).map(IncidentCharts::request).toList();
    if (wanted.isEmpty()) {
      return Map.of();
    }
    Dataset<Row> requests =
        checks
            .sparkSession()
            .createDataFrame(
                wanted,
                StructType.fromDDL(
                    "id BIGINT, t STRING, s STRING, c STRING, m STRING, d STRING, first"
                        + " TIMESTAMP_NTZ, last TIMESTAMP_NTZ"));
    Map<Long, List<Row>> points =
        checks
            .join(
                functions.broadcast(requests),
                functions.expr(
                    "table_name = t AND segment <=> s AND column_name <=> c AND metric = m AND"
                        + " metric_detail <=> d AND period_start BETWEEN first AND last"))
            .select(
                "id",
                "period_start",
                "metric_value",
                "lower_bound",
                "upper_bound",
                "anomaly_reason")
            .collectAsList()
            .stream()
            .sorted(Comparator.comparing(row -> row.<LocalDateTime>getAs(1)))
            .collect(groupingBy(row -> row.getLong(0)));
    return incidents.stream()
        .filter(incident -> points.containsKey(incident.id()))
        .collect(
            toMap(
                Incident::id,
                incident -> chartOf(incident.lead(), requireNonNull(points.get(incident.id())))));
  }

  private static boolean hasSize(Incident incident) {
    Metric metric =
        Metric.labelled(incident.lead().metric(), incident.lead().column() == null)
            .orElse(Metric.CUSTOM);
    return !incident.isOfMissingTable() && metric.traits().scale().hasSize();
  }

  private static Row request(Incident incident) {
    Incident.Lead lead = incident.lead();
    Period period = incident.period();
    long number = period.numberOf(lead.period());
    return RowFactory.create(
        incident.id(),
        incident.table(),
        lead.segment(),
        lead.column(),
        lead.metric(),
        lead.detail(),
        period.start(number - PERIODS_BEFORE),
        period.start(number + PERIODS_AFTER));
  }

  private static ReportData.SeriesChart chartOf(Incident.Lead lead, List<Row> points) {
    Map<Integer, String> reasons = new TreeMap<>();
    IntStream.range(0, points.size())
        .filter(i -> !points.get(i).isNullAt(5))
        .forEach(i -> reasons.put(i, points.get(i).getString(5)));
    IntFunction<List<@Nullable Double>> numbers =
        position -> points.stream().<@Nullable Double>map(row -> row.getAs(position)).toList();
    return new ReportData.SeriesChart(
        Stream.of(lead.metric(), lead.detail()).filter(Objects::nonNull).collect(joining(" ")),
        points.size(),
        reasons.size(),
        points.stream().map(row -> Period.microsOf(row.getAs(1)) / 1e6).toList(),
        numbers.apply(2),
        numbers.apply(3),
        numbers.apply(4),
        reasons);
  }
}
