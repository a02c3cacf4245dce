package io.oddment.functions.rules;

import static java.util.Objects.requireNonNullElse;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;

import io.oddment.core.Status;
import io.oddment.core.calendar.DailyClock;
import io.oddment.core.calendar.TimeAxis;
import io.oddment.functions.detector.Summaries;
import io.oddment.functions.detector.TimeColumn;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import io.oddment.spark.function.VerdictColumn;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** {@code anomaly_events}: one row for each incident. */
public final class AnomalyEvents implements TableFunction {
  private static final Parameter<Object> MAX_GAP =
      TimeSpans.parameter(
          "max_gap",
          "flagged rows this close in time are one event, even with normal rows between");
  private static final Parameter<String> PREFIX =
      Parameter.text("prefix", "the prefix that the detector was given").orElse("");

  private static final Output OUTPUT =
      Output.GROUPS
          .addVarying("start_time", Output.TIME_TYPE, "the time of the event's first flagged row")
          .addVarying("end_time", Output.TIME_TYPE, "the time of its last flagged row")
          .add("anomaly_count", LongType, "the number of its flagged rows")
          .add("peak_score", DoubleType, "their highest anomaly_score; NULL if they have none");

  @Override
  public Signature signature() {
    return Signature.of(
        "anomaly_events",
        "Merges consecutive flagged rows of a detector's output into events.",
        "SELECT * FROM anomaly_events(TABLE(flagged), order_by => 'ts', group_by => 'station',"
            + " max_gap => INTERVAL 1 HOUR)",
        OUTPUT,
        List.of(Parameters.INPUT, Parameters.ORDER_BY, Parameters.GROUP_BY),
        MAX_GAP,
        PREFIX);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    Input input = call.input();
    TimeColumn time = TimeColumn.of(call);
    String prefix = call.get(PREFIX);
    if (!input.has(prefix + VerdictColumn.FLAG.label())
        || !input
            .resolve("the flag", prefix + VerdictColumn.FLAG.label())
            .type()
            .equals(BooleanType)) {
      throw call.error(
          "the input has no BOOLEAN column "
              + prefix
              + "is_anomaly. Pass a detector's output, and its prefix if it had one.");
    }
    Column flagged =
        coalesce(
            input.resolve("the flag", prefix + VerdictColumn.FLAG.label()).column(), lit(false));
    Column score =
        input.has(prefix + VerdictColumn.SCORE.label())
            ? input.resolve("the score", prefix + VerdictColumn.SCORE.label()).asDouble()
            : lit(null).cast(DoubleType);
    // A row that was not judged says nothing about whether the incident is over.
    Column judged =
        input.has(prefix + VerdictColumn.STATUS.label())
            ? input
                .resolve("the status", prefix + VerdictColumn.STATUS.label())
                .column()
                .eqNullSafe(Status.OK.label())
            : lit(true);
    DataType timeType = time.source().type();
    StructType schema = OUTPUT.schema(timeType);
    Dataset<Row> events =
        Stage.over(input.rows().where(flagged.or(judged).and(time.ticks().isNotNull())))
            .groupedBy(InputColumn.columns(call.groups()))
            .sortedBy(List.of(time.source().column(), not(flagged)))
            .reading(List.of(time.ticks(), time.source().column(), flagged, score))
            .summarize(
                schema,
                new MergeEvents(
                    time.axis(input.rows().sparkSession()),
                    timeType,
                    TimeSpans.get(call, MAX_GAP, time)));
    return Summaries.select(events, call.groups(), schema);
  }

  private record MergeEvents(TimeAxis axis, DataType timeType, double maxGap)
      implements Stage.GroupFunction {
    private static final int TICKS = 0;
    private static final int TIME = 1;
    private static final int FLAGGED = 2;
    private static final int SCORE = 3;

    @Override
    public Function<Stage.Group, Iterator<InternalRow>> open() {
      return group -> Lazily.untilNull(new Merger(group.rows())::next);
    }

    private final class Merger {
      private final Iterator<InternalRow> rows;
      private @Nullable InternalRow first;
      private InternalRow last = InternalRow.empty();
      private final DailyClock clock = new DailyClock(axis);
      private long lastTime;
      private long count;
      private double peak;
      private boolean interrupted;

      Merger(Iterator<InternalRow> rows) {
        this.rows = rows;
      }

      @Nullable InternalRow next() {
        while (rows.hasNext()) {
          InternalRow row = rows.next();
          long time = clock.advanceTo(TimeColumn.read(axis.scale(), row, TICKS));
          double elapsed = first == null ? 0 : axis.scale().span(lastTime, time);
          if (!row.getBoolean(FLAGGED)) {
            interrupted |= elapsed > 0;
            continue;
          }
          InternalRow finished = interrupted && !(elapsed <= maxGap) ? finish() : null;
          extend(row.copy());
          lastTime = time;
          if (finished != null) {
            return finished;
          }
        }
        return finish();
      }

      private void extend(InternalRow row) {
        double score = Rows.number(row, SCORE);
        peak = first == null || Double.isNaN(peak) || score > peak ? score : peak;
        count = first == null ? 1 : count + 1;
        first = requireNonNullElse(first, row);
        last = row;
        interrupted = false;
      }

      private @Nullable InternalRow finish() {
        InternalRow event =
            first == null
                ? null
                : Rows.of(first.get(TIME, timeType), last.get(TIME, timeType), count, peak);
        first = null;
        return event;
      }
    }
  }
}
