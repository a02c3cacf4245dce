package io.oddment.functions.arima;

import static io.oddment.functions.arima.RobustArguments.FORGET_AFTER;
import static io.oddment.functions.arima.RobustArguments.LOOKAHEAD;
import static io.oddment.functions.arima.RobustArguments.SEASON_LENGTH;
import static io.oddment.functions.arima.RobustArguments.SENSITIVITY;

import io.oddment.core.Tolerance;
import io.oddment.core.arima.Order;
import io.oddment.core.robust.RobustSettings;
import io.oddment.core.series.ClassicDetector;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.functions.detector.HolidaysArgument;
import io.oddment.functions.detector.SeasonArgument;
import io.oddment.functions.detector.Series;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Detector;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Settings;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.Values;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** {@code arima_anomaly}: flags readings that a forecast from their neighbours cannot explain. */
public final class ArimaAnomaly implements Detector {
  private static final int MAX_WINDOW = 10_000;
  private static final int MAX_FIXED_ORDER = 10;

  private enum Method {
    ROBUST,
    CLASSIC
  }

  private static final Parameter<Method> METHOD =
      Parameter.choice(
              "method",
              "how a reading outside the forecast interval is confirmed as an anomaly",
              Method.class)
          .orElse(Method.ROBUST);
  private static final Parameter<Integer> WINDOW =
      Parameter.integer(
              "window", "the number of earlier readings that a model is fitted on", 3, MAX_WINDOW)
          .orComputed("256, or 6 for 'classic'");
  private static final Parameter<Double> CONFIDENCE =
      Parameter.number(
              "confidence", "the share of ordinary readings that the forecast interval should hold")
          .where("a number above 0 and below 1", share -> share > 0 && share < 1)
          .orComputed("0.9999, or 0.95 for 'classic'");

  private static final Parameter<Order> PDQ =
      Parameter.of(
              "pdq",
              "the order of the ARIMA model, as array(p, d, q)",
              "array(p, d, q), with p and q from 0 to " + MAX_FIXED_ORDER + " and d from 0 to 2",
              ArimaAnomaly::orderOf)
          .orComputed("chosen from the data");
  private static final Parameter<Double> MIN_CHANGE =
      Parameter.notNegative("min_change", "the smallest change that matters, in the value's unit")
          .orComputed("learned from the series, or none for 'classic'");
  static final Parameter<Integer> STATES =
      Parameter.integer(
              "states",
              "the number of levels, called states, that the classic method clusters the values"
                  + " into",
              1,
              1000)
          .orElse(12);
  private static final Parameter<Double> MIN_PROBABILITY =
      Parameter.share(
              "min_probability",
              "'classic' only: a reading outside the forecast interval is flagged if its"
                  + " anomaly_probability is at least this")
          .orElse(0.9);

  @Override
  public Signature signature() {
    return Signature.of(
        "arima_anomaly",
        "Flags readings of a series that an ARIMA forecast cannot explain.",
        "SELECT * FROM arima_anomaly(TABLE(readings), value => 'level', order_by => 'ts', group_by"
            + " => 'station')",
        Output.INPUT.add(ReadingWriter.ADDED).add(DetectorOutput.DETAILS),
        Series.PARAMETERS,
        METHOD,
        WINDOW,
        CONFIDENCE,
        PDQ,
        MIN_CHANGE,
        Parameters.MIN_CHANGE_PERCENT,
        SENSITIVITY,
        SEASON_LENGTH,
        LOOKAHEAD,
        Parameters.DIRECTION,
        STATES,
        MIN_PROBABILITY,
        Parameters.BASELINE,
        Parameters.PREFIX,
        Parameters.DETAILS,
        HolidaysArgument.PARAMETER,
        FORGET_AFTER);
  }

  @Override
  public StructType added() {
    return ReadingWriter.CLASSIC_SCHEMA;
  }

  @Override
  public Dataset<Row> plan(Call call) {
    Series series = Series.of(call);
    return switch (call.get(METHOD)) {
      case ROBUST -> robust(call, series);
      case CLASSIC -> classic(call, series);
    };
  }

  private static Dataset<Row> robust(Call call, Series series) {
    call.refuse("with method => 'robust'; it belongs to 'classic'", STATES, MIN_PROBABILITY);
    int window = call.get(WINDOW, RobustSettings.DEFAULT_WINDOW);
    RobustSettings settings =
        new RobustSettings(
            series.value().name(),
            series.time().axis(SparkSession.active()),
            window,
            call.get(CONFIDENCE, RobustSettings.DEFAULT_CONFIDENCE),
            order(call, window),
            minChange(call, series),
            call.get(Parameters.MIN_CHANGE_PERCENT),
            SeasonArgument.of(call, series.time()),
            call.get(SENSITIVITY),
            call.get(Parameters.DIRECTION),
            HolidaysArgument.of(call, series.time()));
    Settings recorded =
        series
            .settingsOf(call)
            .without(STATES, MIN_PROBABILITY)
            .with(WINDOW, window)
            .with(CONFIDENCE, settings.confidence());
    Integer lookahead = call.find(LOOKAHEAD).orElse(null);
    if (call.inputOrStream().rows().isStreaming() && Objects.equals(lookahead, 0)) {
      call.refuse("on a stream, which learns from its own earlier readings", Parameters.BASELINE);
      return RobustStream.plan(call, recorded, series, settings);
    }
    call.refuse(
        "except on a stream with lookahead => 0, since nothing else keeps a state", FORGET_AFTER);
    boolean details = DetectorOutput.hasDetails(call);
    StructType added = DetectorOutput.schema(ReadingWriter.SCHEMA, details);
    return DetectorOutput.of(
        call,
        recorded,
        series.annotate(
            call, time -> List.of(), true, added, new RobustMethod(settings, lookahead, details)),
        added);
  }

  private static Dataset<Row> classic(Call call, Series series) {
    call.refuse(
        "with method => 'classic'; it belongs to 'robust'",
        SEASON_LENGTH,
        LOOKAHEAD,
        FORGET_AFTER,
        SENSITIVITY,
        Parameters.DIRECTION,
        HolidaysArgument.PARAMETER);
    ClassicDetector.Settings settings =
        new ClassicDetector.Settings(
            series.value().name(),
            call.get(CONFIDENCE, 0.95),
            call.get(MIN_PROBABILITY),
            minChange(call, series),
            call.get(Parameters.MIN_CHANGE_PERCENT));
    int window = call.get(WINDOW, ClassicDetector.DEFAULT_WINDOW);
    boolean details = DetectorOutput.hasDetails(call);
    StructType added = DetectorOutput.schema(ReadingWriter.CLASSIC_SCHEMA, details);
    ClassicMethod method =
        new ClassicMethod(
            settings,
            window,
            order(call, window),
            call.get(STATES),
            series.time().scale(),
            !call.has(Parameters.BASELINE),
            details);
    return DetectorOutput.of(
        call,
        series
            .settingsOf(call)
            .without(SENSITIVITY, Parameters.DIRECTION)
            .with(WINDOW, window)
            .with(CONFIDENCE, settings.confidence()),
        series.annotate(call, time -> List.of(), true, added, method),
        added);
  }

  private static @Nullable Tolerance minChange(Call call, Series series) {
    return call.find(MIN_CHANGE)
        .map(amount -> Series.tolerance(series.value(), amount))
        .orElse(null);
  }

  private static @Nullable Order order(Call call, int window) {
    Order order = call.find(PDQ).orElse(null);
    if (order != null && order.leastReadings() > window) {
      throw call.error(
          "pdq "
              + order
              + " cannot be fitted on a window of "
              + window
              + " readings. Set window to "
              + order.leastReadings()
              + " or more.");
    }
    return order;
  }

  private static Optional<Order> orderOf(Object value) {
    return Values.list(value, element -> Values.integer(element, 0, MAX_FIXED_ORDER))
        .filter(terms -> terms.size() == 3 && terms.get(1) <= Order.MAX_DIFFERENCES)
        .map(terms -> new Order(terms.get(0), terms.get(1), terms.get(2)));
  }
}
