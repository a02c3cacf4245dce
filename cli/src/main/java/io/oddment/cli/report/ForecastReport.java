package io.oddment.cli.report;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.oddment.functions.forecast.ForecastSeries;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.VerdictColumn;
import io.oddment.spark.function.VerdictColumns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.storage.StorageLevel;

/**
 * Reduces the output of {@code forecast_series}, and the rows that it came from, to a chart for
 * each series.
 */
public final class ForecastReport {
  private static final int MOST_SERIES = 100;

  /**
   * What the page shows. It is embedded as JSON. In a chart, the points that have bounds are the
   * forecast.
   *
   * @param tooShort the series that have no forecast
   */
  record Data(
      String title,
      String source,
      long count,
      long tooShort,
      ReportData.Axes axes,
      List<ReportData.SeriesChart> series,
      List<String> notes) {}

  private final Input input;
  private final InputColumn time;
  private final List<InputColumn> groups;
  private final List<String> notes = new ArrayList<>();

  /**
   * The time is the column before the expected value, and the groups are those before that, unless
   * the user named them.
   */
  public ForecastReport(Input input, Subject.Overrides overrides) {
    List<InputColumn> leading =
        input.columns().stream()
            .takeWhile(column -> !input.sameName(column.name(), VerdictColumn.EXPECTED.label()))
            .toList();
    if (overrides.value() != null) {
      throw new QueryException("The report of a forecast draws expected_value. Remove --value.");
    }
    this.input = input;
    this.time =
        Optional.ofNullable(overrides.orderBy())
            .map(name -> input.resolve("--order-by", name))
            .or(() -> leading.stream().reduce((earlier, later) -> later))
            .filter(column -> column.isTemporal() || column.isNumeric())
            .orElseThrow(
                () ->
                    new QueryException(
                        "The forecast's time column is not known. Select it just before"
                            + " expected_value, or name it with --order-by."));
    this.groups =
        overrides.groupBy() != null
            ? input.resolve("--group-by", new ColumnNames(List.of(overrides.groupBy())))
            : leading.stream().filter(column -> !column.equals(time)).toList();
  }

  public static boolean fits(Input input) {
    return VerdictColumns.flagOf(input).isEmpty()
        && Stream.of(
                ForecastSeries.STATUS,
                VerdictColumn.EXPECTED.label(),
                VerdictColumn.LOWER.label(),
                VerdictColumn.UPPER.label())
            .allMatch(input::has);
  }

  public String render(String source) throws IOException {
    Function<VerdictColumn, Column> own =
        column -> input.resolve("the forecast", column.label()).column();
    // Stored once, since the function would otherwise run again for each part of the page.
    Dataset<Row> future =
        points(
                input.rows(),
                groups,
                time,
                own.apply(VerdictColumn.EXPECTED),
                own.apply(VerdictColumn.LOWER),
                own.apply(VerdictColumn.UPPER))
            .persist(StorageLevel.DISK_ONLY());
    try {
      Dataset<Row> series =
          future.groupBy(Report.KEY, col("name")).agg(functions.count(Report.VALUE).as("steps"));
      Row totals =
          series.agg(functions.count(lit(1)), functions.count_if(col("steps").equalTo(0))).first();
      Report.note(
          notes,
          totals.getLong(0) - totals.getLong(1),
          MOST_SERIES,
          "series, the first by name, are charted");
      List<Long> keys =
          series
              .where("steps > 0")
              .orderBy(col("name"), Report.KEY)
              .takeAsList(MOST_SERIES)
              .stream()
              .map(row -> row.getLong(0))
              .toList();
      Dataset<Row> points =
          past().map(future::union).orElse(future).where(Report.KEY.isInCollection(keys));
      List<Row> shown =
          points
              .groupBy(Report.KEY, col("name"))
              .agg(
                  functions.count(lit(1)).as("rows"),
                  lit(0L).as("anomalies"),
                  functions.min(Report.TIME).as("start"),
                  functions.max(Report.TIME).as("end"))
              .orderBy(col("name"), Report.KEY)
              .collectAsList();
      return Page.render(
          "forecast.js",
          new Data(
              "Forecast",
              source,
              totals.getLong(0),
              totals.getLong(1),
              new ReportData.Axes("the value", time.name(), time.isTemporal()),
              SeriesCharts.reduce(points, shown, notes),
              notes));
    } finally {
      // Blocking, or Spark could be shut down in the middle of it.
      future.unpersist(true);
    }
  }

  /**
   * Nothing if the query does not show it, or has changed the columns that tell the series apart.
   */
  private Optional<Dataset<Row>> past() {
    List<DataType> types =
        Stream.concat(groups.stream(), Stream.of(time)).map(InputColumn::type).toList();
    Optional<Input> past =
        ForecastSeries.pastOf(input.rows())
            .map(rows -> new Input("report", "input", rows))
            .filter(
                rows ->
                    rows.columns().stream()
                        .limit(rows.columns().size() - 1L)
                        .map(InputColumn::type)
                        .toList()
                        .equals(types));
    if (past.isEmpty()) {
      notes.add(
          "The past is not drawn. To see it, report on a query that calls forecast_series once, on"
              + " a table or a view, and keeps its columns.");
    }
    return past.map(
        rows -> {
          List<InputColumn> columns = rows.columns();
          int count = groups.size();
          return points(
              rows.rows(),
              columns.subList(0, count),
              columns.get(count),
              columns.get(count + 1).column(),
              lit(null),
              lit(null));
        });
  }

  /** The columns that {@link SeriesCharts} reads. */
  private static Dataset<Row> points(
      Dataset<Row> rows,
      List<InputColumn> groups,
      InputColumn time,
      Column value,
      Column lower,
      Column upper) {
    Groups series = new Groups(groups);
    return rows.select(
        series.key().as("key"),
        ReportData.shortText(series.name()).as("name"),
        Report.secondsOf(rows, time).as("time"),
        Columns.finiteOrNull(value).as("value"),
        Columns.finiteOrNull(lower).as("lower"),
        Columns.finiteOrNull(upper).as("upper"),
        lit(false).as("flag"),
        lit(0.0).as("score"),
        lit("").as("reason"));
  }
}
