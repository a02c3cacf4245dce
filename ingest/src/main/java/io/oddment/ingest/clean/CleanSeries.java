package io.oddment.ingest.clean;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.Wording;
import io.oddment.ingest.text.DateOrder;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.RowWriter;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.StructType;

/** {@code clean_series}: one sorted row per group and time, from a raw export. */
public final class CleanSeries implements TableFunction {
  private enum OnConflict {
    MEAN,
    MIN,
    MAX,
    ERROR
  }

  private static final Parameter<ColumnNames> VALUE =
      Parameter.columns("value", "the column of numbers, or of their text").required();

  private static final Parameter<OnConflict> ON_CONFLICT =
      Parameter.choice(
              "on_conflict",
              "what to do if a series has different values at the same time",
              OnConflict.class)
          .orElse(OnConflict.MEAN);

  private static final Output OUTPUT =
      Output.GROUPS
          .addRun(
              "the time column",
              "TIMESTAMP or TIMESTAMP_NTZ",
              "the parsed time, under the name of the order_by column, or as time if it was put"
                  + " together from several")
          .addRun(
              "the value column",
              "DOUBLE",
              "the one value at that time, under the name of the value column");

  @Override
  public Signature signature() {
    return Signature.of(
        "clean_series",
        "Turns a raw export into sorted series with one value per time.",
        "SELECT * FROM clean_series(TABLE(readings), value => 'level', order_by => 'ts', group_by"
            + " => 'station', missing => array(-9999))",
        OUTPUT,
        List.of(Parameters.INPUT, VALUE, TimeSource.ORDER_BY, Parameters.GROUP_BY),
        TimeSource.TIME_FORMAT,
        DateOrder.PARAMETER,
        MissingMarkers.PARAMETER,
        ON_CONFLICT);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    InputColumn value = call.column(VALUE);
    MissingMarkers missing = call.get(MissingMarkers.PARAMETER, MissingMarkers.USUAL).withUsual();
    TimeSource time =
        TimeSource.of(
            call,
            missing,
            Stream.concat(call.groups().stream(), Stream.of(value))
                .map(InputColumn::outputName)
                .toList());
    Dataset<Row> rows = time.rows();

    List<Column> keys = new ArrayList<>(InputColumn.columns(call.groups()));
    keys.add(time.time());
    List<Column> selected = new ArrayList<>(Stage.asGroupOutputs(keys));
    selected.add(valueOf(call, value, missing).as("value"));
    List<Column> sortKeys = Stage.groupOutputs(keys.size());
    Column sortedTime = sortKeys.get(keys.size() - 1);
    StructType result = new StructType().add("value", DoubleType);
    // Rows without a time are dropped after the sort: a filter here would parse every time twice.
    Dataset<Row> cleaned =
        Stage.over(rows.select(Columns.array(selected)).repartitionByRange(Columns.array(sortKeys)))
            .groupedBy(sortKeys)
            .sortedBy(List.of(col("value")))
            .reading(List.of(col("value"), sortedTime))
            .summarize(result, new MergeValues(call.get(ON_CONFLICT), missing, time.clock()));
    List<Column> output = InputColumn.named(call.groups(), sortKeys);
    output.add(sortedTime.as(time.name()));
    output.add(Stage.output("value").as(value.outputName()));
    return cleaned.select(Columns.array(output));
  }

  private static Column valueOf(Call call, InputColumn value, MissingMarkers missing) {
    if (!value.isNumeric() && !value.isText()) {
      throw call.wrongType(
          VALUE, value, "numbers or their text", "CAST it inside TABLE(SELECT ...).");
    }
    // By way of text, a FLOAT of 18.76 stays 18.76 and matches its sentinel.
    return value.isText() || value.type() instanceof FloatType
        ? Columns.invoke(
            new RawValues(missing), "number", DoubleType, value.column().cast(StringType))
        : value.asDouble();
  }

  /** Reduces the sorted values at one time. Repeats count once. */
  private record MergeValues(OnConflict onConflict, MissingMarkers missing, ZoneId clock)
      implements Stage.GroupFunction {
    private static final int NUMBER = 0;
    private static final int TIME = 1;

    @Override
    public Function<Stage.Group, Iterator<InternalRow>> open() {
      RowWriter writer = new RowWriter(new StructType().add("value", DoubleType));
      return group -> {
        double merged = merge(group.rows());
        return Double.isNaN(merged)
            ? Collections.emptyIterator()
            : List.of(writer.start().number(merged).finish()).iterator();
      };
    }

    private double merge(Iterator<InternalRow> rows) {
      double lowest = Double.NaN;
      double highest = Double.NaN;
      double total = 0;
      long count = 0;
      while (rows.hasNext()) {
        InternalRow row = rows.next();
        double value = Rows.number(row, NUMBER);
        if (row.isNullAt(TIME)
            || row.getLong(TIME) == RawTimes.NO_TIME
            || Double.isNaN(value)
            || value == highest
            || missing.marks(value)) {
          continue;
        }
        if (count > 0 && onConflict == OnConflict.ERROR) {
          throw new QueryException(
              "clean_series found both "
                  + Wording.numberBeside(highest, value)
                  + " and "
                  + Wording.numberBeside(value, highest)
                  + " at "
                  + LocalDateTime.ofInstant(
                          Instant.EPOCH.plus(row.getLong(TIME), ChronoUnit.MICROS), clock)
                      .toString()
                      .replace('T', ' ')
                  + ". Check group_by, or set on_conflict to 'mean', 'min' or 'max'.");
        }
        lowest = count++ == 0 ? value : lowest;
        highest = value;
        total += value;
      }
      return switch (onConflict) {
        case MIN -> lowest;
        case MAX -> highest;
        case MEAN, ERROR -> total / count;
      };
    }
  }
}
