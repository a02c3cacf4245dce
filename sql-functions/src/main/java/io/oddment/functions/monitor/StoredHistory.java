package io.oddment.functions.monitor;

import io.oddment.core.Wording;
import io.oddment.core.calendar.Period;
import io.oddment.core.monitor.Measures;
import io.oddment.core.monitor.Metric;
import io.oddment.core.monitor.Observed;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.VerdictColumn;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Reads earlier output of {@code table_anomaly}. docs/monitoring.md specifies what it relies on.
 */
public final class StoredHistory {
  static final Parameter<Argument.Table> HISTORY =
      Parameter.table(
          "history", "earlier output, as TABLE(...); only the input's periods are then returned");

  private static final StructType MEASURE =
      new StructType()
          .add("column_name", DataTypes.StringType)
          .add("metric", DataTypes.StringType)
          .add("metric_detail", DataTypes.StringType)
          .add("metric_value", DataTypes.DoubleType);

  static final DataType TYPE = DataTypes.createArrayType(MEASURE);

  private StoredHistory() {}

  /**
   * A row for each segment and complete period: the segment, the period's number, NULL, and its
   * measures.
   */
  static Dataset<Row> rows(Call call, Period period) {
    Input history = call.table(HISTORY);
    String prefix = call.get(Parameters.PREFIX);
    Function<String, InputColumn> own =
        name -> history.resolve(HISTORY.name(), List.of(prefix + name));
    Column start =
        WatchedColumns.localMicros(history.rows(), own.apply(VerdictColumn.PERIOD_START.label()));
    Column segment =
        Columns.pack(
            call.groups().stream()
                .map(
                    group ->
                        history.counterpart(Parameters.GROUP_BY.name(), group).convertedTo(group))
                .toList());
    Column measure =
        functions.struct(
            Columns.array(
                Arrays.stream(MEASURE.fields())
                    .map(
                        field ->
                            own.apply(field.name())
                                .column()
                                .cast(field.dataType())
                                .as(field.name()))
                    .toList()));
    return history
        .rows()
        .where(
            start
                .isNotNull()
                .and(own.apply(VerdictColumn.STATUS.label()).column().notEqual(Judging.INCOMPLETE)))
        .select(
            segment.as("segment"),
            Columns.invoke(new Numbering(period), "of", DataTypes.LongType, start).as("period"),
            measure.as("measure"))
        .groupBy("segment", "period")
        .agg(functions.lit(null).cast(DataTypes.BinaryType), functions.collect_list("measure"));
  }

  /** Numbers stored periods, for generated code. */
  public record Numbering(Period period) implements Serializable {
    public long of(long micros) {
      long number = period.numberOf(micros);
      if (Period.microsOf(period.start(number)) != micros) {
        throw new QueryException(
            "table_anomaly: the history has a period_start that is not the start of a "
                + Wording.label(period)
                + ". Give the period that it was made with.");
      }
      return number;
    }
  }

  /** Metrics of a later release are passed over. */
  static Observed read(InternalRow row) {
    Observed observed = new Observed(new Measures(), new TreeMap<>());

    Map<List<Object>, Double> values = new HashMap<>();
    for (InternalRow measure : Rows.structs(row, Extent.HISTORY, MEASURE.size())) {
      String column = Rows.text(measure, 0);
      String detail = Rows.text(measure, 2);
      double value = Rows.number(measure, 3);
      Metric.named(String.valueOf(Rows.text(measure, 1)))
          .ifPresent(
              metric -> {
                Double other = values.put(Arrays.asList(column, metric, detail), value);
                if (other != null && !other.equals(value)) {
                  throw new QueryException(
                      "table_anomaly: the history has two values of "
                          + Wording.label(metric)
                          + " for one period. Give the group_by that it was made with, and store"
                          + " reruns with REPLACE WHERE.");
                }
                observed.column(column).put(metric, detail, value);
              });
    }
    if (!values.containsKey(Arrays.<Object>asList(null, Metric.ROW_COUNT, null))) {
      throw new QueryException(
          "table_anomaly: the history has a period without its row_count. Store all of the output,"
              + " not only the anomalies.");
    }
    return observed;
  }
}
