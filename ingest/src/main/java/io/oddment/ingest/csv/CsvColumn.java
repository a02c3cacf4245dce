package io.oddment.ingest.csv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampNTZType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import io.oddment.ingest.text.DateOrder;
import io.oddment.ingest.text.DecimalMark;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.ingest.text.TimeText;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A column's type, and how its text becomes values.
 *
 * @param zone the session's, or null for timestamps without a time zone
 */
record CsvColumn(
    String name, Kind kind, DecimalMark decimal, DateOrder dateOrder, @Nullable ZoneId zone)
    implements Serializable {
  /** The result of {@link #parse} for text that is not of the column's type. */
  static final Object MISFIT = new Object();

  private static final double LARGEST_EXACT = 0x1p53;

  enum Kind {
    STRING,
    BIGINT,
    DOUBLE,
    BOOLEAN,
    DATE,
    TIMESTAMP
  }

  DataType type() {
    return switch (kind) {
      case STRING -> StringType;
      case BIGINT -> LongType;
      case DOUBLE -> DoubleType;
      case BOOLEAN -> BooleanType;
      case DATE -> DateType;
      case TIMESTAMP -> zone == null ? TimestampNTZType : TimestampType;
    };
  }

  static @Nullable Boolean parseBoolean(String text) {
    return text.equalsIgnoreCase("true")
        ? Boolean.TRUE
        : text.equalsIgnoreCase("false") ? Boolean.FALSE : null;
  }

  /** Digits that start with a zero are a code, and the zero is part of it. */
  static boolean hasLeadingZero(String text) {
    return text.length() > 1 && text.charAt(0) == '0' && text.chars().allMatch(Character::isDigit);
  }

  /** Spark's internal value, null for a missing one, or {@link #MISFIT}. */
  @Nullable Object parse(String text, MissingMarkers missing) {
    Object value =
        switch (kind) {
          case STRING ->
              missing.marksText(text) || text.indexOf(LineFeeds.INVALID) >= 0
                  ? null
                  : UTF8String.fromString(text);
          case BIGINT -> hasLeadingZero(text) ? null : parseInteger(text);
          case DOUBLE -> parseDouble(text);
          case BOOLEAN -> parseBoolean(text);
          case DATE, TIMESTAMP -> parseTime(text);
        };
    if (value == null) {
      return missing.marks(text) ? null : MISFIT;
    }
    return kind.compareTo(Kind.DOUBLE) <= 0
            && value instanceof Number number
            && missing.marks(number.doubleValue())
        ? null
        : value;
  }

  private @Nullable Double parseDouble(String text) {
    double value = decimal.parse(text);
    return Double.isNaN(value) ? null : value;
  }

  private @Nullable Long parseInteger(String text) {
    double value = decimal.parse(text);
    if (Math.abs(value) < LARGEST_EXACT) {
      return value == Math.rint(value) ? (long) value : null;
    }
    try {
      return Double.isNaN(value) ? null : Long.valueOf(requireNonNull(decimal.toPlain(text)));
    } catch (NumberFormatException tooLarge) {
      return null;
    }
  }

  private @Nullable Object parseTime(String text) {
    TimeText time = TimeText.scan(text);
    LocalDate date = time == null ? null : time.date(dateOrder);
    if (time == null
        || date == null
        || (kind == Kind.DATE && time.hasTime())
        || (zone == null && time.hasOffset())) {
      return null;
    }
    return kind == Kind.DATE
        ? (Object) (int) date.toEpochDay()
        : (Object) time.micros(date, requireNonNullElse(zone, ZoneOffset.UTC));
  }
}
