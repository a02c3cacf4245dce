package io.oddment.expectations.value;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.raise_error;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.TimestampNTZType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.QueryException;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.TimestampType;
import org.jspecify.annotations.Nullable;

/** The values in a suite, as Spark takes them. None is ever parsed as SQL. */
public final class Literals {
  private Literals() {}

  /** A value as a function's argument or a literal would hold it. */
  public static @Nullable Object toJava(JsonNode value) {
    if (value.isArray()) {
      return Json.elements(value).stream().map(Literals::toJava).toList();
    } else if (value.isIntegralNumber() && value.canConvertToLong()) {
      return value.asLong();
    } else if (value.isNumber()) {
      return value.asDouble();
    } else if (value.isBoolean()) {
      return value.asBoolean();
    } else if (value.isObject()) {
      throw new QueryException(
          value + " is an object, where a number, a string or a list is needed.");
    }
    return value.isNull() ? null : value.asText();
  }

  /**
   * A value to compare with one of this type. A suite saves a time as text. Left to itself, Spark
   * would cut that to a date beside a DATE, and outside ANSI mode let text that is no time pass
   * all.
   */
  static Column beside(DataType type, JsonNode value) {
    if (value.isArray()) {
      throw new QueryException(value + " is a list, where a number or a string is needed.");
    }
    if (!value.isTextual() || !isTemporal(type)) {
      return lit(toJava(value));
    }
    DataType time = type.equals(DateType) && value.asText().contains(":") ? TimestampType : type;
    return coalesce(
        Columns.tryCast(lit(value.asText()), time),
        raise_error(
            lit(value + " is not a date or a time. Write it as in \"2024-01-31T08:30:00\".")));
  }

  /** A value to look for among those of this type. Nothing for a number that none can equal. */
  public static Optional<Column> toMatch(DataType type, JsonNode value) {
    Optional<ExactType> exact = ExactType.of(type);
    return exact.isPresent() && (value.isNumber() || Numbers.exact(value).isPresent())
        ? Numbers.exact(value).flatMap(exact.get()::hold)
        : Optional.of(beside(type, value));
  }

  private static boolean isTemporal(DataType type) {
    return List.of(DateType, TimestampType, TimestampNTZType).contains(type);
  }
}
