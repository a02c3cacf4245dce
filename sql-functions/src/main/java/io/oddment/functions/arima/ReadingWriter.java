package io.oddment.functions.arima;

import static io.oddment.spark.function.VerdictColumn.ORDER;
import static io.oddment.spark.function.VerdictColumn.PREVIOUS_STATE;
import static io.oddment.spark.function.VerdictColumn.PREVIOUS_VALUE;
import static io.oddment.spark.function.VerdictColumn.PROBABILITY;
import static io.oddment.spark.function.VerdictColumn.STATE;
import static io.oddment.spark.function.VerdictColumn.SUSPECT;
import static java.util.Objects.requireNonNullElse;

import io.oddment.core.series.Reading;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.spark.catalyst.row.RowWriter;
import io.oddment.spark.function.VerdictColumn;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** Writes a {@link Reading} as a row. The row is reused, since this runs for every reading. */
final class ReadingWriter {
  /** The added columns of either method. */
  static final StructType SCHEMA = VerdictColumn.after(DetectorOutput.BANDED, SUSPECT, ORDER);

  /** Those of the classic method. */
  static final StructType CLASSIC_SCHEMA =
      VerdictColumn.after(SCHEMA, PREVIOUS_VALUE, PREVIOUS_STATE, STATE, PROBABILITY);

  /** Each of its fields is written as NULL. */
  private static final Reading.Transition NO_MOVE =
      new Reading.Transition(Double.NaN, -1, -1, Double.NaN);

  private final RowWriter row;
  private final boolean classic;
  private final boolean details;

  /** Takes one of the two schemas, and whether details follow. */
  ReadingWriter(StructType schema, boolean details) {
    this.row = new RowWriter(DetectorOutput.schema(schema, details));
    this.classic = schema.equals(CLASSIC_SCHEMA);
    this.details = details;
  }

  InternalRow write(Reading reading) {
    row.start()
        .flag(reading.isAnomaly())
        .number(reading.score())
        .label(reading.status())
        .text(reading.reason())
        .number(reading.expected())
        .number(reading.lowerBound())
        .number(reading.upperBound())
        .flag(reading.isSuspect())
        .label(reading.order());
    if (classic) {
      Reading.Transition move = requireNonNullElse(reading.transition(), NO_MOVE);
      row.number(move.previousValue())
          .integer(move.previousState())
          .integer(move.state())
          .number(move.anomalyProbability());
    }
    if (details) {
      row.number(reading.strength()).label(reading.shape());
    }
    return row.finish();
  }
}
