package io.oddment.functions.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.oddment.core.Wording;
import io.oddment.core.calendar.Period;
import io.oddment.core.profile.Metric;
import io.oddment.functions.profile.Cells;
import io.oddment.functions.profile.OpenCells;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.VerdictColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Reads earlier output of {@code table_anomaly} into {@link Cells}. docs/monitoring.md specifies
 * what it relies on.
 *
 * @param customNames those of the user's own metrics that are asked for now
 */
record StoredHistory(Period period, List<String> customNames, int groups)
    implements Stage.JobFunction {
  static final Parameter<Argument.Table> HISTORY =
      Parameter.table(
          "history", "earlier output, as TABLE(...); only the input's periods are then returned");

  private static final int START = 1;
  private static final int COLUMN = 2;
  private static final int METRIC = 3;
  private static final int DETAIL = 4;
  private static final int VALUE = 5;

  /** A stored row's share of a cell, with the room that a cell keeps to grow into. */
  private static final int BYTES_PER_ROW = 64;

  /** The cells of the complete periods that can bear on a verdict. */
  static Dataset<Row> cells(Call call, Due due, List<String> customNames) {
    Input history = call.table(HISTORY);
    String prefix = call.get(Parameters.PREFIX);
    Function<VerdictColumn, InputColumn> own =
        column -> history.resolve(HISTORY.name(), List.of(prefix + column.label()));
    Column start = own.apply(VerdictColumn.PERIOD_START).column().cast(DataTypes.TimestampNTZType);
    Column wanted =
        start
            .isNotNull()
            .and(own.apply(VerdictColumn.STATUS).column().notEqual(Judging.INCOMPLETE));
    if (due.hasSince()) {
      LongFunction<Column> startOf = number -> functions.lit(due.period().start(number));
      Column isOfTable = own.apply(VerdictColumn.COLUMN_NAME).column().isNull();
      wanted =
          wanted
              .and(start.lt(startOf.apply(due.since())))
              .and(start.geq(startOf.apply(due.firstNeeded(due.since(), true))))
              .and(start.geq(startOf.apply(due.firstNeeded(due.since(), false))).or(isOfTable));
    }
    List<Column> segment =
        call.groups().stream()
            .map(group -> history.counterpart(Parameters.GROUP_BY.name(), group).convertedTo(group))
            .toList();
    List<Column> read =
        new ArrayList<>(List.of(Columns.pack(segment), Columns.micros(history.rows(), start)));
    VerdictColumn.MEASURE.stream()
        .skip(1)
        .forEach(column -> read.add(own.apply(column).column().cast(column.type())));
    return Stage.over(history.rows().where(wanted))
        .reading(read)
        .compute(
            Cells.schema(call.groups()),
            new StoredHistory(due.period(), customNames, segment.size()));
  }

  @Override
  public JavaRDD<InternalRow> run(JavaRDD<InternalRow> rows) {
    return rows.mapPartitions(
        partition -> {
          Task task = new Task();
          return Lazily.untilNull(
              () ->
                  task.cells.next(
                      () -> task.gather(partition),
                      (key, measures) ->
                          Rows.of(key.segment(), key.period(), measures.toBytes(), null)));
        });
  }

  private final class Task {
    private final OpenCells<MeasureBytes> cells = new OpenCells<>(TableAnomaly.NAME, groups);
    private final Map<UTF8String, Metric> ofTable = new HashMap<>();
    private final Map<UTF8String, Metric> ofColumns = new HashMap<>();
    private long lastStart = Long.MIN_VALUE;
    private long number;

    Task() {
      for (Metric metric : Metric.ALL) {
        if (metric != Metric.CUSTOM) {
          (metric.traits().isOfTable() ? ofTable : ofColumns)
              .put(UTF8String.fromString(metric.label()), metric);
        }
      }
    }

    void gather(Iterator<InternalRow> rows) {
      for (long bytes = 0; bytes < Cells.MOST_BYTES && rows.hasNext(); bytes += BYTES_PER_ROW) {
        InternalRow row = rows.next();
        MeasureBytes measures =
            cells.of(row, numberOf(row.getLong(START)), unused -> new MeasureBytes());
        if (!row.isNullAt(METRIC) && !row.isNullAt(VALUE)) {
          add(row, measures);
        }
      }
    }

    /**
     * A metric of a later release is passed over, as is one of the user's that is not asked for.
     */
    private void add(InternalRow row, MeasureBytes measures) {
      byte[] column = row.isNullAt(COLUMN) ? null : row.getBinary(COLUMN);
      Metric metric = (column == null ? ofTable : ofColumns).get(row.getUTF8String(METRIC));
      double value = row.getDouble(VALUE);
      if (metric == null && column == null) {
        customNames.stream()
            .filter(row.getUTF8String(METRIC).toString()::equalsIgnoreCase)
            .forEach(name -> measures.add(null, Metric.CUSTOM, name.getBytes(UTF_8), value));
      } else if (metric != null && row.isNullAt(DETAIL)) {
        measures.add(column, metric, null, value);
      } else if (metric != null && value != 0) {
        // A category or a column with a 0 was missed by a verdict. It was not measured.
        measures.add(column, metric, row.getBinary(DETAIL), value);
      }
    }

    private long numberOf(long start) {
      if (start != lastStart) {
        lastStart = start;
        number = period.numberOf(start);
        if (Period.microsOf(period.start(number)) != start) {
          throw new QueryException(
              "table_anomaly: the history has a period_start that is not the start of a "
                  + Wording.label(period)
                  + ". Give the period that it was made with.");
        }
      }
      return number;
    }
  }
}
