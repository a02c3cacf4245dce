package io.oddment.functions.arima;

import io.oddment.core.Sensitivity;
import io.oddment.core.calendar.Holidays;
import io.oddment.core.calendar.SeasonLength;
import io.oddment.functions.detector.HolidaysArgument;
import io.oddment.functions.detector.TimeColumn;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Values;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The arguments of the robust method that the classic one does not have. */
final class RobustArguments {
  private static final int MAX_LOOKAHEAD = 10_000;

  static final Parameter<Object> SEASON_LENGTH =
      Parameter.<Object>of(
              "season_length",
              "'robust' only: readings per season, or an INTERVAL; 0 for none",
              "0, a whole number from 2 to "
                  + SeasonLength.MOST_READINGS
                  + ", or a positive INTERVAL of days or smaller units",
              value ->
                  Values.integer(value, 0, SeasonLength.MOST_READINGS)
                      .filter(readings -> readings != 1)
                      .<Object>map(readings -> readings)
                      .or(() -> Values.interval(value)))
          .orComputed("found from the series");
  static final Parameter<Integer> LOOKAHEAD =
      Parameter.integer(
              "lookahead",
              "'robust' only: later readings that may be consulted; 0 is causal",
              0,
              MAX_LOOKAHEAD)
          .orComputed("the whole series");
  static final Parameter<Sensitivity> SENSITIVITY =
      Parameter.choice("sensitivity", "'robust' only: how readily it flags", Sensitivity.class)
          .orElse(Sensitivity.NORMAL);

  private RobustArguments() {}

  static Holidays holidaysOf(Call call, TimeColumn time) {
    if (call.has(HolidaysArgument.PARAMETER)) {
      time.requireTemporal(call, HolidaysArgument.PARAMETER);
    }
    return HolidaysArgument.of(call);
  }

  /** Null if it is to be found. */
  static @Nullable SeasonLength seasonOf(Call call, TimeColumn time) {
    Object given = call.find(SEASON_LENGTH).orElse(null);
    if (given instanceof Duration length) {
      time.requireTemporal(call, SEASON_LENGTH);
      return SeasonLength.ofMicros(Values.micros(length));
    }
    return given == null ? null : SeasonLength.ofReadings((Integer) given);
  }
}
