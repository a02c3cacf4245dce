package io.oddment.functions.arima;

import static org.apache.spark.sql.functions.unix_millis;

import io.oddment.spark.catalyst.stream.Watermarks;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.InputColumn;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.streaming.GroupState;
import org.apache.spark.sql.types.TimestampType;

/**
 * When a stream drops the state of a silent series. The watermark measures the silence, because a
 * timeout by the clock would keep a query from ever ending, and drop all states after a pause.
 *
 * @param delayMillis how far the watermark is behind the stream's latest event time
 */
record Forgetting(long silenceMillis, long delayMillis) implements Serializable {
  static Forgetting after(Duration silence, Call call) {
    return new Forgetting(
        Math.max(1, silence.toMillis()), Watermarks.delayMillis(eventTimeOf(call).metadata()));
  }

  /** Each row's event time in milliseconds, and the column that lets Spark time states out. */
  static List<Column> columns(Call call) {
    InputColumn eventTime = eventTimeOf(call);
    return List.of(
        unix_millis(eventTime.column()).as("event_millis"),
        Watermarks.neverLate(eventTime.metadata()));
  }

  /** A late row counts as of the stream's latest event time, so it never shortens the wait. */
  void postpone(GroupState<?> state, LongStream eventMillis) {
    long lastHeard = eventMillis.reduce(state.getCurrentWatermarkMs() + delayMillis, Math::max);
    state.setTimeoutTimestamp(lastHeard + silenceMillis);
  }

  private static InputColumn eventTimeOf(Call call) {
    return call.inputOrStream().columns().stream()
        .filter(
            column -> Watermarks.isIn(column.metadata()) && column.type() instanceof TimestampType)
        .findFirst()
        .orElseThrow(
            () ->
                call.error(
                    "forget_after needs a watermark to tell how long a series has been silent, and"
                        + " the input has none. Call withWatermark on a TIMESTAMP column of the"
                        + " stream, and keep that column in the input."));
  }
}
