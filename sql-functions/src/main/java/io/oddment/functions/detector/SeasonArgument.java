package io.oddment.functions.detector;

import io.oddment.core.calendar.SeasonLength;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Values;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The argument {@code season_length}: a number of readings, or a length of time. */
public final class SeasonArgument {
  public static final Parameter<Object> PARAMETER =
      describedAs(
          "the length of the pattern that repeats, as a number of readings or an INTERVAL; 0 for no"
              + " pattern");

  private SeasonArgument() {}

  public static Parameter<Object> describedAs(String description) {
    return Parameter.<Object>of(
            "season_length",
            description,
            "0, a whole number from 2 to "
                + SeasonLength.MOST_READINGS
                + ", or a positive INTERVAL of days or smaller units",
            value ->
                Values.integer(value, 0, SeasonLength.MOST_READINGS)
                    .filter(readings -> readings != 1)
                    .<Object>map(readings -> readings)
                    .or(() -> Values.interval(value)))
        .orComputed("found from the series");
  }

  /** Null if it is to be found. */
  public static @Nullable SeasonLength of(Call call, TimeColumn time) {
    Object given = call.find(PARAMETER).orElse(null);
    if (given instanceof Duration length) {
      time.requireTemporal(call, PARAMETER);
      return SeasonLength.ofMicros(Values.micros(length));
    }
    return given == null ? null : SeasonLength.ofReadings((Integer) given);
  }
}
