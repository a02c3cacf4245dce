package io.oddment.functions.arima;

import io.oddment.core.Sensitivity;
import io.oddment.functions.detector.SeasonArgument;
import io.oddment.spark.function.Parameter;
import java.time.Duration;

/** The arguments of the robust method that the classic one does not have. */
final class RobustArguments {
  private static final int MAX_LOOKAHEAD = 10_000;

  static final Parameter<Object> SEASON_LENGTH =
      SeasonArgument.describedAs("'robust' only: " + SeasonArgument.PARAMETER.description());
  static final Parameter<Integer> LOOKAHEAD =
      Parameter.integer(
              "lookahead",
              "'robust' only: how many later readings may be used to judge a reading; with 0, a"
                  + " verdict never changes when rows arrive",
              0,
              MAX_LOOKAHEAD)
          .orComputed("the whole series");
  static final Parameter<Sensitivity> SENSITIVITY =
      Parameter.choice(
              "sensitivity",
              "'robust' only: how readily readings are flagged, where 'high' flags the most",
              Sensitivity.class)
          .orElse(Sensitivity.NORMAL);
  static final Parameter<Duration> FORGET_AFTER =
      Parameter.interval(
              "forget_after",
              "streams only: drops the state of a series that has been silent this long, by the"
                  + " watermark")
          .orComputed("never");

  private RobustArguments() {}
}
