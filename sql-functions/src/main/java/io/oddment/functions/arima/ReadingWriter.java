package io.oddment.functions.arima;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.series.Reading;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.spark.catalyst.row.RowWriter;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** Writes a {@link Reading} as a row. The row is reused, since this runs for every reading. */
final class ReadingWriter {
  /** The added columns of either method. */
  static final StructType SCHEMA =
      DetectorOutput.BANDED.add("is_suspect", BooleanType, false).add("arima_order", StringType);

  /** Those of the classic method. */
  static final StructType CLASSIC_SCHEMA =
      SCHEMA
          .add("previous_value", DoubleType)
          .add("previous_level_state", IntegerType)
          .add("level_state", IntegerType)
          .add("anomaly_probability", DoubleType);

  private final RowWriter row;

  ReadingWriter(StructType schema) {
    this.row = new RowWriter(schema);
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
    Reading.Transition move = reading.transition();
    if (move != null) {
      row.number(move.previousValue())
          .integer(move.previousState())
          .integer(move.state())
          .number(move.anomalyProbability());
    }
    return row.finish();
  }
}
