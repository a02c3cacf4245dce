package io.oddment.functions.monitor;

import io.oddment.core.Sensitivity;
import io.oddment.core.calendar.Period;
import io.oddment.core.monitor.MonitorSettings;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.Detector;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Provenance;
import io.oddment.spark.function.Settings;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.Values;
import io.oddment.spark.function.VerdictColumn;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampType;

/**
 * {@code table_anomaly}: watches the volume, schema and contents of a table from period to period.
 */
public final class TableAnomaly implements Detector {
  private static final Parameter<ColumnNames> ORDER_BY =
      Parameter.columns("order_by", "the timestamp or date that puts a row in a period").required();
  private static final Parameter<Period> PERIOD =
      Parameter.choice("period", "the length of a period, in the session's time zone", Period.class)
          .orElse(Period.DAY);
  private static final Parameter<LocalDateTime> UNTIL =
      Parameter.of(
              "until",
              "the time up to which rows are due, exclusive; later rows are left out",
              "a date or a timestamp",
              Values::time)
          .orComputed("the end of the last period with rows, or now if that is sooner");
  private static final Parameter<Sensitivity> SENSITIVITY =
      Parameter.choice("sensitivity", "how readily it flags", Sensitivity.class)
          .orElse(Sensitivity.NORMAL);

  private static final StructType OUTPUT =
      new StructType(
          ArrayUtils.addAll(
              VerdictColumn.after(new StructType(), VerdictColumn.MEASURE).fields(),
              DetectorOutput.BANDED.fields()));

  @Override
  public Signature signature() {
    return Signature.of(
        "table_anomaly",
        "Watches a whole table from period to period: its volume, its schema and the contents of"
            + " each column.",
        "SELECT period_start, column_name, anomaly_reason FROM table_anomaly(TABLE(readings),"
            + " order_by => 'ts') WHERE is_anomaly",
        List.of(Parameters.INPUT, ORDER_BY),
        PERIOD,
        WatchedColumns.COLUMNS,
        WatchedColumns.EXCLUDE,
        Parameters.GROUP_BY,
        StoredHistory.HISTORY,
        UNTIL,
        SENSITIVITY,
        Parameters.MIN_CHANGE_PERCENT,
        Parameters.PREFIX,
        Parameters.DETAILS);
  }

  @Override
  public StructType added() {
    return OUTPUT;
  }

  @Override
  public Dataset<Row> plan(Call call) {
    InputColumn time = call.column(ORDER_BY);
    Period period = call.get(PERIOD);
    if (!time.isTemporal() || (period == Period.HOUR && time.type() instanceof DateType)) {
      throw call.wrongType(
          ORDER_BY,
          time,
          period == Period.HOUR ? "a timestamp" : "a timestamp or a date",
          "Convert it inside TABLE(SELECT ...).");
    }
    Dataset<Row> input = call.input().rows();
    List<InputColumn> groups = call.groups();
    WatchedColumns watched = new WatchedColumns(call, time);
    MonitorSettings settings =
        new MonitorSettings(
            period,
            watched.described(),
            watched.unwatched(),
            time.type() instanceof TimestampType
                ? Sessions.zone(input.sparkSession())
                : ZoneOffset.UTC,
            call.get(SENSITIVITY),
            call.get(Parameters.MIN_CHANGE_PERCENT));
    Dataset<Row> periods = periodsOf(call, time, watched, settings);
    List<Column> fields = Columns.of(periods);
    String[] names =
        ((StructType) periods.schema().fields()[Extent.SEGMENT].dataType()).fieldNames();
    List<Column> read = new ArrayList<>(fields);
    read.add(Columns.micros(periods, functions.localtimestamp()));
    boolean details = DetectorOutput.hasDetails(call);
    StructType added = DetectorOutput.schema(OUTPUT, details);
    Dataset<Row> judged =
        Stage.over(periods)
            .groupedBy(
                Arrays.stream(names)
                    .limit(groups.size())
                    .map(fields.get(Extent.SEGMENT)::getField)
                    .toList())
            .sortedBy(List.of(fields.get(Extent.PERIOD)))
            .reading(read)
            .summarize(added, new Judging(settings, call.find(UNTIL).orElse(null), details));
    return named(
        call,
        judged,
        added,
        call.settings()
            .with(ORDER_BY, time.name())
            .with(Parameters.GROUP_BY, groups.isEmpty() ? null : InputColumn.names(groups)));
  }

  /** The profiles of the input and the measures of the history, with the span of both. */
  private static Dataset<Row> periodsOf(
      Call call, InputColumn time, WatchedColumns watched, MonitorSettings settings) {
    Dataset<Row> input = call.input().rows();
    List<InputColumn> groups = call.groups();
    Column micros = WatchedColumns.localMicros(input, time);
    StructType segment =
        groups.isEmpty() ? new StructType().add("none", DataTypes.BooleanType) : new StructType();
    for (InputColumn group : groups) {
      segment = segment.add("group" + segment.size(), group.type());
    }
    StructType schema = Extent.schema(segment);
    List<Column> read = new ArrayList<>(List.of(Columns.pack(InputColumn.columns(groups)), micros));
    read.addAll(watched.values(input, micros));
    Dataset<Row> due =
        call.find(UNTIL)
            .map(until -> input.where(micros.lt(Period.microsOf(until)).or(micros.isNull())))
            .orElse(input);
    Dataset<Row> profiles =
        Stage.over(due)
            .reading(read)
            .compute(
                new StructType(Arrays.copyOf(schema.fields(), Extent.HISTORY)),
                new Profiling(settings, groups.size()))
            .withColumn("history", functions.lit(null).cast(StoredHistory.TYPE));
    if (call.has(StoredHistory.HISTORY)) {
      Dataset<Row> history = StoredHistory.rows(call, settings.period());
      profiles =
          profiles.union(history.withColumn("segment", history.col("segment").cast(segment)));
    }
    return Stage.over(profiles)
        .reading(Columns.of(profiles))
        .compute(schema, new Extent(groups.size()));
  }

  private static Dataset<Row> named(
      Call call, Dataset<Row> judged, StructType added, Settings settings) {
    List<InputColumn> groups = call.groups();
    List<Column> output = InputColumn.named(groups, Stage.groupOutputs(groups.size()));
    for (String own : added.fieldNames()) {
      String name = call.get(Parameters.PREFIX) + own;
      if (groups.stream().anyMatch(group -> call.input().sameName(group.outputName(), name))) {
        throw call.error(
            "group_by has a column named "
                + Values.show(name)
                + ". Set a prefix, such as prefix => 'new_', for the added columns.");
      }
      output.add(
          own.equals(VerdictColumn.FLAG.label())
              ? Stage.output(own).as(name, Provenance.of(settings).toMetadata())
              : Stage.output(own).as(name));
    }
    return judged.select(Columns.array(output));
  }
}
