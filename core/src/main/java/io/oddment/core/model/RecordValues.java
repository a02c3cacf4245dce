package io.oddment.core.model;

import io.oddment.core.OddmentException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the values of a record that a Java caller gave. */
final class RecordValues {
  private RecordValues() {}

  static double number(Map<String, ?> record, String column) {
    Object value = get(record, column);
    if (value != null && !(value instanceof Number)) {
      throw wrongKind(column, value, "a Number");
    }
    return value == null ? Double.NaN : ((Number) value).doubleValue();
  }

  static @Nullable String text(Map<String, ?> record, String column) {
    Object value = get(record, column);
    if (value != null && !(value instanceof CharSequence || value instanceof Boolean)) {
      throw wrongKind(column, value, "a String or a Boolean");
    }
    return value == null ? null : value.toString();
  }

  static @Nullable LocalDateTime time(Map<String, ?> record, String column, ZoneId zone) {
    Object value = get(record, column);
    if (value == null || value instanceof LocalDateTime) {
      return (LocalDateTime) value;
    } else if (value instanceof LocalDate date) {
      return date.atStartOfDay();
    } else if (value instanceof TemporalAccessor moment
        && moment.isSupported(ChronoField.INSTANT_SECONDS)) {
      return LocalDateTime.ofInstant(Instant.from(moment), zone);
    }
    throw wrongKind(column, value, "an Instant, a LocalDateTime or a LocalDate");
  }

  static @Nullable Object get(Map<String, ?> record, String column) {
    if (record.containsKey(column)) {
      return record.get(column);
    }
    return record.get(
        record.keySet().stream()
            .filter(column::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () ->
                    new OddmentException(
                        "The model needs the column '"
                            + column
                            + "', but the record has only "
                            + record.keySet()
                            + ". Add it, as null if it is unknown.")));
  }

  private static OddmentException wrongKind(String column, Object value, String expected) {
    return new OddmentException(
        "The column '"
            + column
            + "' must be "
            + expected
            + ", but it is the "
            + value.getClass().getSimpleName()
            + " "
            + value
            + ".");
  }
}
