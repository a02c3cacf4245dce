package io.oddment.functions.forecast;

import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.OddmentException;
import io.oddment.core.Status;
import io.oddment.core.calendar.Horizon;
import io.oddment.core.forecast.Estimate;
import io.oddment.core.forecast.ForecastSettings;
import io.oddment.core.forecast.Forecaster;
import io.oddment.core.series.TimeScale;
import io.oddment.functions.arima.RowSamples;
import io.oddment.functions.detector.HolidaysArgument;
import io.oddment.functions.detector.SeasonArgument;
import io.oddment.functions.detector.Series;
import io.oddment.functions.detector.Summaries;
import io.oddment.functions.detector.TimeColumn;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.catalyst.stage.StageInputs;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import io.oddment.spark.function.Values;
import io.oddment.spark.function.VerdictColumn;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** {@code forecast_series}: the coming values of each series, with their bounds. */
public final class ForecastSeries implements TableFunction {
  public static final String STATUS = "forecast_status";

  private static final Parameter<Horizon> HORIZON =
      Parameter.of(
              "horizon",
              "how far to look ahead: a number of steps, or an INTERVAL; at most "
                  + Horizon.MOST_STEPS
                  + " steps",
              "a whole number from 1 to "
                  + Horizon.MOST_STEPS
                  + ", or a positive INTERVAL such as INTERVAL 14 DAYS",
              value ->
                  Values.integer(value, 1, Horizon.MOST_STEPS)
                      .map(Horizon::ofSteps)
                      .or(
                          () ->
                              Values.interval(value)
                                  .map(length -> new Horizon(0, 0, Values.micros(length))))
                      .or(() -> Values.months(value).map(months -> new Horizon(0, months, 0))))
          .required();
  private static final Parameter<Double> CONFIDENCE =
      Parameter.number("confidence", "the share of the coming values that the bounds should hold")
          .where("a number above 0 and below 1", share -> share > 0 && share < 1)
          .orElse(0.95);

  private static final Output OUTPUT =
      Output.GROUPS
          .addRun("the order_by column", "as in the input", "the time that is forecast")
          .add(VerdictColumn.EXPECTED, "the forecast")
          .add(
              VerdictColumn.LOWER,
              "the lower end of the range that should hold the value, with the given confidence")
          .add(VerdictColumn.UPPER, "the upper end of that range")
          .addNotNull(
              STATUS,
              StringType,
              "'ok', or 'too_few_rows' if the series is too short, and the forecast is then NULL");

  private static final StructType ADDED = OUTPUT.schema();

  @Override
  public Signature signature() {
    return Signature.of(
        "forecast_series",
        "Forecasts each series: a row for each coming step, with the expected value and its"
            + " bounds.",
        "SELECT * FROM forecast_series(TABLE(readings), value => 'level', order_by => 'ts',"
            + " group_by => 'station', horizon => INTERVAL 1 HOUR)",
        OUTPUT,
        Series.PARAMETERS,
        HORIZON,
        CONFIDENCE,
        SeasonArgument.PARAMETER,
        HolidaysArgument.PARAMETER);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    Dataset<Row> input = call.input().rows();
    Series series = Series.of(call);
    TimeColumn time = series.time();
    Horizon horizon = call.get(HORIZON);
    if (horizon.steps() == 0) {
      time.requireTemporal(call, HORIZON);
    }
    List<InputColumn> keys =
        Stream.concat(series.groups().stream(), Stream.of(time.source())).toList();
    requireOwnNames(call, keys);
    ForecastSettings settings =
        new ForecastSettings(
            time.axis(input.sparkSession()),
            horizon,
            call.get(CONFIDENCE),
            SeasonArgument.of(call, time),
            HolidaysArgument.of(call, time));
    StructType schema =
        new StructType(
            ArrayUtils.addAll(
                new StructType().add("time", time.typeOfTicks()).fields(), ADDED.fields()));
    List<Column> values = new ArrayList<>(Stage.groupOutputs(series.groups().size()));
    values.add(time.fromTicks(Stage.output("time")));
    return Summaries.select(
        series.stage(input).summarize(schema, new Forecasting(settings)), keys, values, ADDED);
  }

  /**
   * The group columns, the time and the value that a query's one forecast was made from, if that
   * can be told.
   */
  public static Optional<Dataset<Row>> pastOf(Dataset<Row> query) {
    return StageInputs.sortedBy(query, Forecasting.class);
  }

  private static void requireOwnNames(Call call, List<InputColumn> keys) {
    List<String> names = new ArrayList<>(List.of(ADDED.fieldNames()));
    for (InputColumn key : keys) {
      if (names.stream().anyMatch(name -> call.input().sameName(name, key.outputName()))) {
        throw call.error(
            "the result would have two columns named "
                + Values.show(key.outputName())
                + ". Leave it out of group_by, or rename it inside TABLE(SELECT ...).");
      }
      names.add(key.outputName());
    }
  }

  private record Forecasting(ForecastSettings settings) implements Stage.GroupFunction {
    @Override
    public Function<Stage.Group, Iterator<InternalRow>> open() {
      Forecaster forecaster = new Forecaster(settings);
      return group -> {
        List<Estimate> estimates;
        try {
          estimates = forecaster.forecast(new RowSamples(group.rows(), settings.axis().scale()));
        } catch (OddmentException problem) {
          throw new QueryException("forecast_series: " + problem.getMessage(), problem);
        }
        return estimates.isEmpty()
            ? List.of(Rows.of(null, null, null, null, Status.TOO_FEW_ROWS.label())).iterator()
            : Lazily.map(estimates.iterator(), this::rowOf);
      };
    }

    private InternalRow rowOf(Estimate estimate) {
      Object time =
          settings.axis().scale() == TimeScale.WHOLE
              ? (Object) estimate.time()
              : (Object) Double.longBitsToDouble(estimate.time());
      Status status = Double.isNaN(estimate.expected()) ? Status.TOO_FEW_ROWS : Status.OK;
      return Rows.of(time, estimate.expected(), estimate.lower(), estimate.upper(), status.label());
    }
  }
}
