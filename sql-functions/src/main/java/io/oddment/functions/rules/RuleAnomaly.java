package io.oddment.functions.rules;

import static java.util.Objects.requireNonNullElse;

import io.oddment.core.Scores;
import io.oddment.core.calendar.DailyClock;
import io.oddment.core.calendar.TimeAxis;
import io.oddment.core.series.Reading;
import io.oddment.core.series.RuleDetector;
import io.oddment.core.series.SensorRules;
import io.oddment.core.series.TimeScale;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.functions.detector.Series;
import io.oddment.functions.detector.SeriesRows;
import io.oddment.functions.detector.TimeColumn;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.RowWriter;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Detector;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.Values;
import io.oddment.spark.function.VerdictColumn;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** {@code rule_anomaly}: flags readings that break physical limits, which no forecast would. */
public final class RuleAnomaly implements Detector {
  private static final Parameter<Double> MIN_VALUE =
      Parameter.number("min_value", "a value below this is flagged, by the rule 'range'");
  private static final Parameter<Double> MAX_VALUE =
      Parameter.number("max_value", "a value above this is flagged, by the rule 'range'");
  private static final Parameter<Double> MAX_RATE =
      Parameter.notNegative(
          "max_rate",
          "a change of more than this in the length of time per is flagged, by the rule 'rate'");
  private static final Parameter<Object> PER =
      TimeSpans.parameter("per", "the length of time that max_rate applies to")
          .orComputed("one reading to the next");
  private static final Parameter<Object> FLAT_FOR =
      TimeSpans.parameter(
          "flat_for",
          "a value that has not changed for this length of time is flagged, by the rule 'flat'");
  private static final Parameter<Double> FLAT_TOLERANCE =
      Parameter.notNegative(
              "flat_tolerance", "the largest change that flat_for still counts as no change")
          .orElse(0.0);
  private static final Parameter<Object> MAX_GAP =
      TimeSpans.parameter(
          "max_gap",
          "a reading that comes more than this length of time after the previous one is flagged, by"
              + " the rule 'gap'");
  private static final Output ADDED =
      DetectorOutput.verdict("the largest ratio of what a rule measured to that rule's limit")
          .add(
              VerdictColumn.RULE,
              "the rules that the reading broke, separated by commas: 'range', 'rate', 'flat' or"
                  + " 'gap'; NULL if it broke none");

  @Override
  public Signature signature() {
    return Signature.of(
        "rule_anomaly",
        "Flags readings that are out of range, change too fast, are stuck at one value, or come"
            + " after a gap.",
        "SELECT * FROM rule_anomaly(TABLE(readings), value => 'level', order_by => 'ts', group_by"
            + " => 'station', min_value => 0, flat_for => INTERVAL 6 HOURS)",
        Output.INPUT.add(ADDED).add(DetectorOutput.DETAILS),
        Series.PARAMETERS,
        MIN_VALUE,
        MAX_VALUE,
        MAX_RATE,
        PER,
        FLAT_FOR,
        FLAT_TOLERANCE,
        MAX_GAP,
        Parameters.PREFIX,
        Parameters.DETAILS);
  }

  @Override
  public StructType added() {
    return ADDED.schema();
  }

  @Override
  public Dataset<Row> plan(Call call) {
    Series series = Series.of(call);
    if (Stream.of(MIN_VALUE, MAX_VALUE, MAX_RATE, FLAT_FOR, MAX_GAP).noneMatch(call::has)) {
      throw call.error(
          "no rule is set. Give at least one of min_value, max_value, max_rate, flat_for and"
              + " max_gap.");
    }
    if (!call.has(MAX_RATE)) {
      call.refuse("without max_rate", PER);
    }
    if (!call.has(FLAT_FOR)) {
      call.refuse("without flat_for", FLAT_TOLERANCE);
    }
    TimeColumn time = series.time();
    SensorRules rules =
        new SensorRules(
            series.value().name(),
            series.value().asStored(call.find(MIN_VALUE).orElse(Double.NaN)),
            series.value().asStored(call.find(MAX_VALUE).orElse(Double.NaN)),
            Series.tolerance(series.value(), call.find(MAX_RATE).orElse(Double.NaN)),
            TimeSpans.get(call, PER, time),
            TimeSpans.get(call, FLAT_FOR, time),
            Series.tolerance(series.value(), call.get(FLAT_TOLERANCE)),
            TimeSpans.get(call, MAX_GAP, time),
            time.source().isTemporal());
    if (rules.minValue() > rules.maxValue()) {
      throw call.error(
          "min_value => "
              + Values.show(rules.minValue())
              + " is above max_value => "
              + Values.show(rules.maxValue())
              + ". Swap them.");
    }
    boolean details = DetectorOutput.hasDetails(call);
    StructType added = DetectorOutput.schema(ADDED.schema(), details);
    return DetectorOutput.of(
        call,
        series.settingsOf(call),
        series.annotate(
            call,
            times -> List.of(),
            true,
            added,
            new CheckRules(rules, time.axis(SparkSession.active()), details)),
        added);
  }

  private record CheckRules(SensorRules rules, TimeAxis axis, boolean details)
      implements Stage.GroupFunction {
    @Override
    public Function<Stage.Group, Iterator<InternalRow>> open() {

      RowWriter writer = new RowWriter(DetectorOutput.schema(ADDED.schema(), details));
      return group -> Lazily.map(judge(group.rows()), reading -> write(writer, reading));
    }

    private InternalRow write(RowWriter writer, Reading reading) {
      // An infinite value is flagged before the rules see it.
      String fired =
          reading.isAnomaly() ? requireNonNullElse(reading.rules(), RuleDetector.RANGE) : null;
      writer
          .start()
          .flag(reading.isAnomaly())
          .number(reading.score())
          .label(reading.status())
          .text(reading.reason())
          .label(fired);
      if (details) {
        writer
            .number(
                reading.isAnomaly() && reading.rules() == null ? Scores.MAX : reading.strength())
            .text(fired == null ? null : fired.split(",", 2)[0]);
      }
      return writer.finish();
    }

    private Iterator<Reading> judge(Iterator<InternalRow> rows) {
      TimeScale scale = axis.scale();
      DailyClock clock = new DailyClock(axis);
      return new SeriesRows(rules.column(), scale)
          .judge(
              rows,
              row -> true,
              row -> Series.hasTime(row) ? clock.advanceTo(Series.timeOf(scale, row)) : 0,
              new RuleDetector(rules, scale));
    }
  }
}
