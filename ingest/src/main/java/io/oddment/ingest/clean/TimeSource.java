package io.oddment.ingest.clean;

import static org.apache.spark.sql.functions.broadcast;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampNTZType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import io.oddment.ingest.text.DateOrder;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import java.time.ZoneId;
import java.time.format.DateTimeFormatterBuilder;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;

/**
 * The time of each row, from the columns that {@code order_by} names.
 *
 * @param rows the input, joined to what a pass over it found if that is needed
 * @param time TIMESTAMP, or TIMESTAMP_NTZ for readings of a clock
 * @param clock the zone in which to show a time
 */
record TimeSource(Dataset<Row> rows, Column time, String name, ZoneId clock) {
  static final Parameter<ColumnNames> ORDER_BY =
      Parameter.columns(
              "order_by",
              "the column of timestamps, dates, their text or digits, or of time since 1970; or a"
                  + " date and a time column; or year, month, day and so on")
          .required();
  static final Parameter<String> TIME_FORMAT =
      Parameter.text(
              "time_format",
              "how the times are written, as a Spark datetime pattern such as 'yyyyMMddHHmm'")
          .where("a datetime pattern, such as 'yyyyMMddHHmm'", TimeSource::isPattern)
          .orComputed("detected");

  private static final String FINDING = "_oddment_finding";

  /** Takes the names of the other output columns. */
  static TimeSource of(Call call, MissingMarkers missing, List<String> taken) {
    Dataset<Row> rows = call.input().rows();
    List<InputColumn> columns = columnsOf(call);
    InputColumn first = columns.get(0);
    boolean single = columns.size() == 1;
    String name =
        single || taken.stream().anyMatch("time"::equalsIgnoreCase) ? first.outputName() : "time";
    boolean prefersLocal =
        rows.sparkSession().conf().get("spark.sql.timestampType").equals("TIMESTAMP_NTZ");
    boolean numeric = single && first.isNumeric();
    boolean local =
        first.type() instanceof TimestampNTZType
            || (prefersLocal && !numeric && !(first.type() instanceof TimestampType));
    DataType type = local ? TimestampNTZType : TimestampType;
    RawTimes reader =
        new RawTimes(
            missing,
            Sessions.zone(rows.sparkSession()),
            local,
            call.find(TIME_FORMAT).orElse(null));
    if (reader.format() != null) {
      call.refuse("together with time_format", DateOrder.PARAMETER);
    }
    if (single && first.isTemporal()) {
      return new TimeSource(rows, first.column().cast(type), name, reader.clock());
    }
    if (reader.format() != null) {
      Column raw = functions.trim(joined(columns, " "));
      Column time =
          coalesce(
              functions.try_to_timestamp(raw, lit(reader.format())).cast(type),
              timestampOf(Columns.invoke(reader, "unread", LongType, raw), local));
      return new TimeSource(rows, time, name, reader.clock());
    }

    boolean whole = numeric && first.type() instanceof IntegralType;
    Column raw = whole ? first.column().cast(LongType) : joined(columns, TimeParts.SEPARATOR);
    if (!single) {
      raw = Columns.invoke(new TimeParts(missing), "join", StringType, raw);
    }
    Column finding = col(FINDING);
    if (!numeric && (call.has(DateOrder.PARAMETER) || !first.isText())) {
      finding = lit(new Finding(call.get(DateOrder.PARAMETER, DateOrder.YMD), false, true).pack());
    } else {
      rows = rows.crossJoin(broadcast(new TimeSurvey(missing).over(rows, raw, whole, FINDING)));
    }
    String ofNumber = whole ? "ofNumber" : "ofFraction";
    Column micros = Columns.invoke(reader, numeric ? ofNumber : "ofText", LongType, raw, finding);
    return new TimeSource(rows, timestampOf(micros, local), name, reader.clock());
  }

  private static List<InputColumn> columnsOf(Call call) {
    List<InputColumn> columns = call.columns(ORDER_BY);
    if (columns.isEmpty() || columns.size() > TimeParts.MOST) {
      throw call.error(
          "order_by names "
              + columns.size()
              + " columns. Name one; or a date and a time; or year, month, day, hour, minute and"
              + " second, as far as they go.");
    }
    for (InputColumn column : columns) {
      // Spark 4.1's TIME has no class that Spark 3.5 knows.
      boolean isClock = columns.size() > 1 && column.type().typeName().startsWith("time(");
      if (!column.isText() && !column.isTemporal() && !column.isNumeric() && !isClock) {
        throw call.wrongType(
            ORDER_BY,
            column,
            "timestamps, dates, text or seconds since 1970",
            "CAST it inside TABLE(SELECT ...).");
      }
    }
    return columns;
  }

  /** NULL if any column is. */
  private static Column joined(List<InputColumn> columns, String separator) {
    return columns.stream()
        .map(column -> column.column().cast(StringType))
        .reduce((left, right) -> functions.concat(left, lit(separator), right))
        .orElseThrow();
  }

  private static Column timestampOf(Column micros, boolean local) {
    return local ? Columns.localTimestamp(micros) : functions.timestamp_micros(micros);
  }

  private static boolean isPattern(String pattern) {
    try {
      new DateTimeFormatterBuilder().appendPattern(pattern);
      return true;
    } catch (IllegalArgumentException invalid) {
      return false;
    }
  }
}
