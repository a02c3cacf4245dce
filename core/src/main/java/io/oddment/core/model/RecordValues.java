package io.oddment.core.model;

import io.oddment.core.OddmentException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the values of a record that a Java caller gave. */
final class RecordValues {
  /** One name of a dotted path, in backticks or bare. */
  private static final Pattern PATH_PART = Pattern.compile("`((?:[^`]|``)*+)`|[^.]+");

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

  /** The field of a struct may stand under its dotted name, or inside a map for the struct. */
  static @Nullable Object get(Map<String, ?> record, String column) {
    Optional<?> whole = keyIn(record, column);
    if (whole.isPresent()) {
      return record.get(whole.get());
    }
    Object value = record;
    Matcher part = PATH_PART.matcher(column);
    while (value != null && part.find()) {
      String name = part.group(1) == null ? part.group() : part.group(1).replace("``", "`");
      if (!(value instanceof Map<?, ?> fields)) {
        throw lacks(record, column);
      }
      value = fields.get(keyIn(fields, name).orElseThrow(() -> lacks(record, column)));
    }
    return value;
  }

  private static Optional<?> keyIn(Map<?, ?> fields, String name) {
    return fields.containsKey(name)
        ? Optional.of(name)
        : fields.keySet().stream()
            .filter(key -> key instanceof String text && text.equalsIgnoreCase(name))
            .findFirst();
  }

  private static OddmentException lacks(Map<String, ?> record, String column) {
    return new OddmentException(
        "The model needs the column '"
            + column
            + "', but the record has only "
            + record.keySet()
            + ". Add it, as null if it is unknown.");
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
