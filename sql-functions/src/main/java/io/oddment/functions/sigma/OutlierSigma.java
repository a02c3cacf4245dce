package io.oddment.functions.sigma;

import io.oddment.core.sigma.SigmaRule;
import io.oddment.functions.detector.Baseline;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.functions.detector.Lookup;
import io.oddment.functions.detector.Series;
import io.oddment.functions.detector.StoredModels;
import io.oddment.functions.detector.TimeColumn;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Detector;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.VerdictColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** {@code outlier_sigma}: flags values outside a band around their group's centre. */
public final class OutlierSigma implements Detector {
  static final Output ADDED =
      DetectorOutput.verdict(
              "the distance from expected_value in deviations, or for 'iqr' the distance beyond the"
                  + " nearer quartile in interquartile ranges")
          .add(
              VerdictColumn.EXPECTED,
              "the mean, or for 'mad' and 'iqr' the median, of the values that the row is compared"
                  + " with")
          .add(
              VerdictColumn.LOWER,
              "the lower end of the band of ordinary values; NULL with direction => 'above'")
          .add(VerdictColumn.UPPER, "the upper end of that band; NULL with direction => 'below'");

  @Override
  public Signature signature() {
    return Signature.of(
        "outlier_sigma",
        "Flags values outside a band around their group's mean or median.",
        "SELECT * FROM outlier_sigma(TABLE(readings), value => 'level', group_by => 'station')",
        Output.INPUT.add(ADDED).add(DetectorOutput.DETAILS),
        SigmaArguments.FITTING,
        SigmaArguments.WINDOW,
        Parameters.BASELINE,
        StoredModels.PARAMETER,
        Parameters.PREFIX,
        Parameters.DETAILS);
  }

  @Override
  public StructType added() {
    return ADDED.schema();
  }

  @Override
  public Dataset<Row> plan(Call call) {
    if (call.has(StoredModels.PARAMETER)) {
      return SigmaByModel.plan(call);
    }
    Dataset<Row> input = call.input().rows();
    SigmaArguments arguments = SigmaArguments.of(call);
    Baseline baseline = Baseline.of(call);
    SigmaRule rule = arguments.rule();
    StructType added = DetectorOutput.schema(added(), DetectorOutput.hasDetails(call));
    if (arguments.window().isPresent()) {
      TimeColumn time = arguments.time().orElseThrow();
      RollingBands rolling =
          new RollingBands(
              rule.method(),
              arguments.window().get(),
              time.axis(input.sparkSession()),
              baseline.isInput());
      Dataset<Row> banded =
          new Series(arguments.value(), time, arguments.groups())
              .annotate(call, arguments::seasonKeys, false, BandColumns.SCHEMA, rolling);
      SigmaVerdict verdict = new SigmaVerdict(arguments, rule);
      Dataset<Row> limited =
          banded.select(
              Stream.concat(
                      Columns.of(banded).stream(), verdict.limits(BandColumns.ofStage()).stream())
                  .toArray(Column[]::new));
      return DetectorOutput.of(call, arguments.settingsOf(call), limited, added, verdict.columns());
    }
    List<Column> keys = new ArrayList<>(InputColumn.columns(arguments.groups()));
    arguments.time().ifPresent(time -> keys.addAll(arguments.seasonKeys(time.source())));
    SigmaVerdict verdict =
        new SigmaVerdict(arguments, baseline.isInput() ? rule.amongOwnRows() : rule);
    Dataset<Row> limited =
        Lookup.attach(
            input, keys, Bands.fit(arguments, baseline), verdict.limits(BandColumns.ofPacked()));
    return DetectorOutput.of(call, arguments.settingsOf(call), limited, added, verdict.columns());
  }
}
