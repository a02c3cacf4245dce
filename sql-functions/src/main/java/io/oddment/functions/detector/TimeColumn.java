package io.oddment.functions.detector;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.LongType;

import io.oddment.core.calendar.TimeAxis;
import io.oddment.core.series.TimeScale;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.TimestampType;

/** The column of {@code order_by}: a timestamp, a date or a number. */
public record TimeColumn(InputColumn source) {
  private static final long MICROS_PER_DAY = 86_400_000_000L;

  public static TimeColumn of(Call call) {
    return of(call, call.column(Parameters.ORDER_BY));
  }

  public static TimeColumn of(Call call, InputColumn column) {
    if (!column.isTemporal() && !column.isNumeric()) {
      throw call.wrongType(
          Parameters.ORDER_BY,
          column,
          "a timestamp, a date or a number",
          column.isText()
              ? "Text dates sort wrongly; parse them first with clean_series."
              : "CAST it inside TABLE(SELECT ...).");
    }
    return new TimeColumn(column);
  }

  /** Reads the column that {@link #ticks} made. */
  public static long read(TimeScale scale, InternalRow row, int position) {
    return scale == TimeScale.WHOLE
        ? row.getLong(position)
        : Double.doubleToLongBits(row.getDouble(position));
  }

  /** Fails unless the times are timestamps or dates, which the argument needs. */
  public void requireTemporal(Call call, Parameter<?> needing) {
    if (!source.isTemporal()) {
      throw call.wrongType(
          Parameters.ORDER_BY,
          source,
          "a timestamp or a date to use this " + needing.name(),
          "Convert it, for example with timestamp_seconds.");
    }
  }

  /** Like {@link #ticks}, but always a BIGINT or a DOUBLE, for use outside a stage. */
  public Column number(Dataset<Row> table) {
    return source.isTemporal() && !(source.type() instanceof DateType)
        ? Columns.micros(table, source.column())
        : ticks();
  }

  /** The type in which a stage returns {@link #ticks}. */
  public DataType typeOfTicks() {
    return scale() != TimeScale.WHOLE
        ? DataTypes.DoubleType
        : source.isTemporal() && !(source.type() instanceof DateType) ? source.type() : LongType;
  }

  /** The reverse of {@link #ticks}. A time that the column's type cannot hold is NULL. */
  public Column fromTicks(Column ticks) {
    return source.type() instanceof DateType
        ? functions.date_from_unix_date(
            Columns.tryCast(ticks.divide(MICROS_PER_DAY), DataTypes.IntegerType))
        : Columns.tryCast(ticks, source.type());
  }

  /** Instants are read on the session's clock. Dates and local times have no summer time. */
  public TimeAxis axis(SparkSession session) {
    ZoneId zone = source.type() instanceof TimestampType ? Sessions.zone(session) : ZoneOffset.UTC;
    return new TimeAxis(scale(), source.isTemporal() ? zone : null);
  }

  public TimeScale scale() {
    if (source.type() instanceof FloatType) {
      return TimeScale.FLOAT;
    }
    boolean tooWide =
        source.type() instanceof DecimalType decimal
            && decimal.precision() > Decimal.MAX_LONG_DIGITS();
    return source.isTemporal() || (source.isInteger() && !tooWide)
        ? TimeScale.WHOLE
        : TimeScale.FRACTIONAL;
  }

  /**
   * The time in 64 bits, microseconds if it is temporal, and NULL if it is missing or not finite.
   */
  public Column ticks() {
    if (source.type() instanceof DateType) {
      return functions.unix_date(source.column()).cast(LongType).multiply(MICROS_PER_DAY);
    } else if (source.isTemporal()) {
      return source.column();
    }
    return scale() == TimeScale.WHOLE
        ? source.column().cast(LongType)
        : when(abs(source.asDouble()).lt(Double.POSITIVE_INFINITY), source.asDouble().plus(0.0));
  }
}
