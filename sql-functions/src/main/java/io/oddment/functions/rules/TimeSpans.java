package io.oddment.functions.rules;

import io.oddment.functions.detector.TimeColumn;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Values;
import java.time.Duration;

/** Arguments that are a length of time: an INTERVAL, or a number if the times are numbers. */
final class TimeSpans {
  private TimeSpans() {}

  static Parameter<Object> parameter(String name, String description) {
    return Parameter.of(
        name,
        description,
        "a positive INTERVAL of days or smaller units, such as INTERVAL 30 MINUTES",
        value ->
            Values.number(value)
                .filter(number -> number > 0)
                .<Object>map(number -> number)
                .or(() -> Values.interval(value)));
  }

  /** In the unit of the time column; NaN if it is left out. */
  static double get(Call call, Parameter<Object> parameter, TimeColumn time) {
    Object span = call.find(parameter).orElse(null);
    if (span instanceof Duration duration) {
      time.requireTemporal(call, parameter);
      return (double) Values.micros(duration);
    }
    if (span != null && time.source().isTemporal()) {
      throw call.error(
          parameter.name()
              + " must be an INTERVAL, such as INTERVAL 30 MINUTES, since order_by is a time; but"
              + " it is "
              + Values.show(span)
              + ".");
    }
    return span == null ? Double.NaN : (Double) span;
  }
}
