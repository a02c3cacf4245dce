package io.oddment.functions.arima;

import static io.oddment.spark.function.VerdictColumn.EXPECTED;
import static io.oddment.spark.function.VerdictColumn.LOWER;
import static io.oddment.spark.function.VerdictColumn.ORDER;
import static io.oddment.spark.function.VerdictColumn.PREVIOUS_STATE;
import static io.oddment.spark.function.VerdictColumn.PREVIOUS_VALUE;
import static io.oddment.spark.function.VerdictColumn.PROBABILITY;
import static io.oddment.spark.function.VerdictColumn.STATE;
import static io.oddment.spark.function.VerdictColumn.SUSPECT;
import static io.oddment.spark.function.VerdictColumn.UPPER;
import static java.util.Objects.requireNonNullElse;

import io.oddment.core.series.Reading;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.spark.catalyst.row.RowWriter;
import io.oddment.spark.function.Output;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** Writes a {@link Reading} as a row. The row is reused, since this runs for every reading. */
final class ReadingWriter {
  private static final Output OF_EITHER_METHOD =
      DetectorOutput.verdict(
              "how unusual the reading is; for 'classic', the error of the forecast in standard"
                  + " errors")
          .add(EXPECTED, "the forecast of this reading")
          .add(LOWER, "the lower end of the forecast interval")
          .add(UPPER, "the upper end of the forecast interval")
          .add(
              SUSPECT,
              "whether the reading is outside that interval; a suspect is flagged only if a second"
                  + " test confirms it")
          .add(ORDER, "the order (p, d, q) of the ARIMA model that made the forecast");

  /** The added columns, but for the details. */
  static final Output ADDED =
      OF_EITHER_METHOD.add(
          Output.EMPTY
              .add(PREVIOUS_VALUE, "the value of the previous reading")
              .add(PREVIOUS_STATE, "the state of the previous reading")
              .add(
                  STATE,
                  "the state of this reading, which is the level that its value was clustered into;"
                      + " 0 is the lowest")
              .add(
                  PROBABILITY,
                  "how rare the move between those two states is, from 0 for the likeliest move to"
                      + " 1 for one that was never seen")
              .onlyWith("method => 'classic'"));

  static final StructType SCHEMA = OF_EITHER_METHOD.schema();
  static final StructType CLASSIC_SCHEMA = ADDED.schema();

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
