package io.oddment.functions.arima;

import static io.oddment.functions.arima.RobustArguments.FORGET_AFTER;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;

import io.oddment.core.OddmentException;
import io.oddment.core.Wording;
import io.oddment.core.robust.RobustSettings;
import io.oddment.core.robust.StreamedSeries;
import io.oddment.core.series.Reading;
import io.oddment.core.series.Shape;
import io.oddment.core.series.TimeScale;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.functions.detector.Series;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.column.GroupKeys;
import io.oddment.spark.catalyst.column.RowBytes;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.catalyst.stream.Watermarks;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FlatMapGroupsWithStateFunction;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.streaming.GroupState;
import org.apache.spark.sql.streaming.GroupStateTimeout;
import org.apache.spark.sql.streaming.OutputMode;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The robust method on Structured Streaming, with one binary state for each series.
 *
 * @param run tells this query's states from those that it finds in a checkpoint, which other
 *     arguments or another release may have written
 * @param forgetting null to keep every state
 */
record RobustStream(RobustSettings settings, long run, @Nullable Forgetting forgetting)
    implements FlatMapGroupsWithStateFunction<Row, Row, byte[], Row> {
  // The columns of the rows that reach the function.
  private static final int KEY = 0;
  private static final int TIME = 1;
  private static final int VALUE = 2;
  private static final int CONTENT = 3;
  private static final int ORIGINAL = 4;
  private static final int EVENT_MILLIS = 5;

  /** The details are always computed, so that a checkpoint never depends on the argument. */
  private static final StructType ADDED = DetectorOutput.schema(ReadingWriter.SCHEMA, true);

  static Dataset<Row> plan(Call call, Settings recorded, Series series, RobustSettings settings) {
    Input input = call.inputOrStream();
    // Named by position: a checkpoint compares the key's schema, and must survive a renamed column.
    List<Column> key =
        new ArrayList<>(
            Stage.asGroupOutputs(
                GroupKeys.each(input.rows(), InputColumn.columns(series.groups()))));
    key.add(lit(0).as("all"));
    List<Column> columns = Stage.asGroupOutputs(InputColumn.columns(input.columns()));
    StructType original = input.rows().select(Columns.array(columns)).schema();
    RowBytes passengers = new RowBytes(original);
    Forgetting forgetting =
        call.find(FORGET_AFTER).map(silence -> Forgetting.after(silence, call)).orElse(null);
    List<Column> fields =
        new ArrayList<>(
            List.of(
                struct(Columns.array(key)).as("key"),
                series.time().number(input.rows()).as("time"),
                series.value().asDouble().as("value"),
                series.contentHash(input).orElse(lit(0L)).as("content"),
                passengers.pack(columns).as("original")));
    if (forgetting != null) {
      fields.addAll(Forgetting.columns(call));
    }
    Dataset<Row> prepared = input.rows().select(Columns.array(fields));
    Dataset<Row> judged =
        prepared
            .groupByKey(
                (MapFunction<Row, Row>) row -> row.getStruct(KEY),
                Encoders.row((StructType) prepared.schema().fields()[KEY].dataType()))
            .flatMapGroupsWithState(
                new RobustStream(settings, ThreadLocalRandom.current().nextLong(), forgetting),
                OutputMode.Append(),
                Encoders.BINARY(),
                Encoders.row(
                    new StructType()
                        .add("original", DataTypes.BinaryType, false)
                        .add("added", ADDED, false)),
                forgetting == null
                    ? GroupStateTimeout.NoTimeout()
                    : GroupStateTimeout.EventTimeTimeout());
    List<Column> unpacked = new ArrayList<>();
    for (StructField field : original.fields()) {
      unpacked.add(
          passengers
              .unpack(col("original"))
              .getField(field.name())
              .as(field.name(), field.metadata()));
    }
    unpacked.add(col("added"));
    List<Column> restored = InputColumn.named(input.columns(), Stage.groupOutputs(original.size()));
    return DetectorOutput.of(
        call,
        recorded,
        Watermarks.resume(judged.select(Columns.array(unpacked))),
        restored,
        DetectorOutput.schema(ReadingWriter.SCHEMA, DetectorOutput.hasDetails(call)),
        Arrays.stream(ADDED.fieldNames()).map(col("added")::getField).toList());
  }

  @Override
  public Iterator<Row> call(Row key, Iterator<Row> batch, GroupState<byte[]> state) {
    if (state.hasTimedOut()) {
      state.remove();
      return Collections.emptyIterator();
    }
    List<Row> rows = new ArrayList<>();
    batch.forEachRemaining(rows::add);
    Comparator<Row> byTime =
        (a, b) -> (int) Math.signum(scale().elapsed(sampleOf(b).time(), sampleOf(a).time()));
    rows.sort(
        byTime
            .thenComparingDouble(row -> sampleOf(row).value() + 0.0)
            .thenComparingLong(row -> row.getLong(CONTENT)));
    StreamedSeries series = restore(state);
    List<Reading> verdicts = series.judge(rows.stream().map(this::sampleOf).toList());
    state.update(series.state());
    if (forgetting != null) {
      forgetting.postpone(
          state,
          rows.stream()
              .filter(row -> !row.isNullAt(EVENT_MILLIS))
              .mapToLong(row -> row.getLong(EVENT_MILLIS)));
    }
    return IntStream.range(0, rows.size())
        .mapToObj(i -> RowFactory.create(rows.get(i).get(ORIGINAL), rowOf(verdicts.get(i))))
        .iterator();
  }

  private TimeScale scale() {
    return settings.axis().scale();
  }

  private StreamedSeries restore(GroupState<byte[]> state) {
    try {
      return new StreamedSeries(settings, run, state.exists() ? state.get() : new byte[0]);
    } catch (OddmentException problem) {
      throw QueryException.of(problem);
    }
  }

  private StreamedSeries.Sample sampleOf(Row row) {
    if (row.isNullAt(TIME) || row.isNullAt(VALUE)) {
      return new StreamedSeries.Sample(0, Double.NaN);
    }
    return new StreamedSeries.Sample(
        scale() == TimeScale.WHOLE
            ? row.getLong(TIME)
            : Double.doubleToLongBits(row.getDouble(TIME)),
        row.getDouble(VALUE));
  }

  private static Row rowOf(Reading reading) {
    Shape shape = reading.shape();
    return RowFactory.create(
        reading.isAnomaly(),
        orNull(reading.score()),
        reading.status().label(),
        reading.reason(),
        orNull(reading.expected()),
        orNull(reading.lowerBound()),
        orNull(reading.upperBound()),
        reading.isSuspect(),
        Objects.toString(reading.order(), null),
        orNull(reading.strength()),
        shape == null ? null : Wording.label(shape));
  }

  private static @Nullable Double orNull(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
