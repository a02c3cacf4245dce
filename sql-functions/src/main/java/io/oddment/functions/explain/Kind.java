package io.oddment.functions.explain;

import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.SqlText;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;

/**
 * The type of a dimension, and how its values are written. They travel as text, and a time as the
 * text of its days or microseconds since 1970, which is exact in any zone.
 */
enum Kind {
  TEXT,
  BOOLEAN,
  EXACT_NUMBER,
  FLOAT,
  DOUBLE,
  DATE,
  TIMESTAMP,
  TIMESTAMP_NTZ;

  private static final DateTimeFormatter CLOCK =
      new DateTimeFormatterBuilder()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .appendLiteral(' ')
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .toFormatter(Locale.ROOT);

  static Kind of(DataType type) {
    return Map.<Class<?>, Kind>of(
            StringType.class, TEXT,
            BooleanType.class, BOOLEAN,
            FloatType.class, FLOAT,
            DoubleType.class, DOUBLE,
            DateType.class, DATE,
            TimestampType.class, TIMESTAMP,
            TimestampNTZType.class, TIMESTAMP_NTZ)
        .entrySet()
        .stream()
        .filter(entry -> entry.getKey().isInstance(type))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(EXACT_NUMBER);
  }

  boolean isOrdered() {
    return this != TEXT && this != BOOLEAN;
  }

  boolean isTime() {
    return this == DATE || this == TIMESTAMP || this == TIMESTAMP_NTZ;
  }

  Column asText(Dataset<Row> table, Column values) {
    Column plain =
        switch (this) {
          case DATE -> functions.unix_date(values);
          case TIMESTAMP, TIMESTAMP_NTZ -> Columns.micros(table, values);
          default -> values;
        };
    return plain.cast(DataTypes.StringType);
  }

  /** The value for people to read. */
  String show(String value, ZoneId zone) {
    return switch (this) {
      case EXACT_NUMBER -> new BigDecimal(value).toPlainString();
      case DATE -> LocalDate.ofEpochDay(Long.parseLong(value)).toString();
      case TIMESTAMP, TIMESTAMP_NTZ -> CLOCK.format(timeOf(Long.parseLong(value), zone));
      default -> value;
    };
  }

  /** The value as SQL, which means the same in a session of any zone. */
  String literal(String value, ZoneId zone) {
    String shown = show(value, zone);
    return switch (this) {
      case TEXT -> SqlText.literal(value);
      case BOOLEAN, EXACT_NUMBER -> shown;
      case FLOAT, DOUBLE -> "CAST('" + shown + "' AS " + name() + ")";
      case DATE, TIMESTAMP_NTZ -> name() + " '" + shown + "'";
      case TIMESTAMP ->
          "TIMESTAMP '" + shown + timeOf(Long.parseLong(value), zone).getOffset() + "'";
    };
  }

  ZonedDateTime timeOf(long value, ZoneId zone) {
    Instant instant = Instant.EPOCH.plus(value, this == DATE ? ChronoUnit.DAYS : ChronoUnit.MICROS);
    return instant.atZone(this == TIMESTAMP ? zone : ZoneOffset.UTC);
  }

  /** The reverse of {@link #timeOf}, for a whole second. */
  long numberOf(ZonedDateTime time) {
    return this == DATE
        ? time.toLocalDate().toEpochDay()
        : TimeUnit.SECONDS.toMicros(time.toEpochSecond());
  }
}
