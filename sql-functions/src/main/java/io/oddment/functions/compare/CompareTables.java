package io.oddment.functions.compare;

import static java.util.Comparator.comparing;

import io.oddment.core.calendar.Period;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.functions.profile.Cells;
import io.oddment.functions.profile.Profiling;
import io.oddment.functions.profile.WatchedColumns;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Detector;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Settings;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.VerdictColumn;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** {@code compare_tables}: how the input differs from a baseline, metric by metric. */
public final class CompareTables implements Detector {
  private static final Output ADDED =
      Output.EMPTY
          .add(
              VerdictColumn.COLUMN_NAME,
              "the column that was compared; NULL for a metric of the whole table")
          .add(
              VerdictColumn.METRIC,
              "what was measured, such as 'row_count', 'null_rate' or 'distance'")
          .add(
              VerdictColumn.METRIC_DETAIL,
              "what the metric is about, where it needs that, such as the category for"
                  + " 'category_share'")
          .add(VerdictColumn.BASELINE_VALUE, "the value of the metric in the baseline")
          .add(VerdictColumn.METRIC_VALUE, "its value in the input")
          .add(
              DetectorOutput.verdict(
                  "how large the difference is, given what chance explains and what is large enough"
                      + " to matter"));

  @Override
  public Signature signature() {
    return Signature.of(
        "compare_tables",
        "Compares a table with a baseline: its volume, its schema, the contents of each column and,"
            + " with a key, its rows.",
        "SELECT column_name, anomaly_reason FROM compare_tables(TABLE(readings), baseline =>"
            + " TABLE(SELECT * FROM readings WHERE level < 100)) WHERE is_anomaly",
        Output.GROUPS.add(ADDED).add(DetectorOutput.DETAILS),
        List.of(Parameters.INPUT, Sides.BASELINE),
        Sides.KEY,
        Sides.COLUMNS,
        WatchedColumns.EXCLUDE,
        Parameters.GROUP_BY,
        Sides.TOLERANCE,
        Parameters.SENSITIVITY,
        Parameters.PREFIX,
        Parameters.DETAILS);
  }

  @Override
  public StructType added() {
    return ADDED.schema();
  }

  @Override
  public Dataset<Row> plan(Call call) {
    List<InputColumn> groups = call.groups();
    Sides sides = new Sides(call, groups);
    Dataset<Row> parts =
        profiles(call, sides.ofNow(), InputColumn.columns(groups), Comparing.NOW)
            .union(
                profiles(
                    call,
                    sides.ofBefore(),
                    sides.groups().stream()
                        .map(pair -> pair.before().convertedTo(pair.now()))
                        .toList(),
                    Comparing.BEFORE));
    KeyedRows keyed = call.has(Sides.KEY) ? new KeyedRows(call, sides, Sides.KEY) : null;
    if (keyed != null) {
      Dataset<Row> tally = KeyTally.of(keyed);
      List<Column> counted = Columns.of(tally);
      Column segment = counted.get(0).cast(Cells.schema(groups).fields()[Cells.SEGMENT].dataType());
      parts =
          parts.union(
              tally.select(
                  segment,
                  functions.lit(0L),
                  functions.lit(null).cast(DataTypes.BinaryType),
                  counted.get(1)));
    }
    StructType added = DetectorOutput.schema(ADDED.schema(), DetectorOutput.hasDetails(call));
    Comparing comparing =
        new Comparing(
            sides.ofNow().layout().columns(),
            sides.describedBefore(),
            keyed == null ? null : keyed.comparedNames(),
            call.get(Parameters.SENSITIVITY),
            call.get(Sides.TOLERANCE),
            added);
    List<Column> fields = Columns.of(parts);
    Dataset<Row> compared =
        Stage.over(parts)
            .groupedBy(Cells.groupsOf(parts, groups.size()))
            .reading(fields.subList(1, fields.size()))
            .summarize(added, comparing);
    Settings settings =
        call.settings()
            .with(Sides.KEY, keyed == null ? null : InputColumn.names(call.columns(Sides.KEY)))
            .with(Parameters.GROUP_BY, groups.isEmpty() ? null : InputColumn.names(groups));
    return DetectorOutput.ofSummary(call, settings, compared, added);
  }

  /**
   * The segment, the side and a profile, and room for the counts. A side is profiled as one day.
   */
  private static Dataset<Row> profiles(
      Call call, WatchedColumns columns, List<Column> segment, int side) {
    Column day = functions.lit(Period.microsOf(Period.DAY.start(side)));
    List<Column> read =
        new ArrayList<>(
            List.of(Columns.pack(segment), day, columns.identityOfRest(functions.lit(0L))));
    read.addAll(columns.values(functions.lit(0L)));
    Profiling profiling =
        new Profiling(
            call.function(),
            Period.DAY,
            Cells.LATE,
            columns.layout(),
            segment.size(),
            Comparing.MOST_KEYS);
    Dataset<Row> cells =
        Stage.over(columns.rows()).reading(read).compute(Cells.schema(call.groups()), profiling);
    List<Column> fields = Columns.of(cells);
    return cells.select(
        fields.get(Cells.SEGMENT),
        fields.get(Cells.PERIOD),
        fields.get(Cells.BYTES),
        functions.lit(null).cast(DataTypes.createArrayType(DataTypes.LongType)));
  }
}
