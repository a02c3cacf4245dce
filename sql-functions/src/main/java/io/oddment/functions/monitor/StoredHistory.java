package io.oddment.functions.monitor;

import io.oddment.core.Wording;
import io.oddment.core.calendar.Period;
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
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;

/**
 * Reads earlier output of {@code table_anomaly} into {@link Cells}. docs/formats.md specifies what
 * it relies on.
 *
 * @param customNames those of the user's own metrics that are asked for now
 */
record StoredHistory(Period period, List<String> customNames, int groups)
    implements Stage.JobFunction {
  static final Parameter<Argument.Table> HISTORY =
      Parameter.table(
          "history",
          "the stored output of earlier calls to learn from, as TABLE(...); only the input's"
              + " periods are then returned");

  private static final int START = 1;
  private static final int COLUMN = 2;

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
    private final StoredMeasures stored = new StoredMeasures(COLUMN);
    private long lastStart = Long.MIN_VALUE;
    private long number;

    void gather(Iterator<InternalRow> rows) {
      for (long bytes = 0; bytes < Cells.MOST_BYTES && rows.hasNext(); bytes += BYTES_PER_ROW) {
        InternalRow row = rows.next();
        MeasureBytes measures =
            cells.of(row, numberOf(row.getLong(START)), unused -> new MeasureBytes());
        stored.add(row, customNames, measures);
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
