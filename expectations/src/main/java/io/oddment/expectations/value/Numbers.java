package io.oddment.expectations.value;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import io.oddment.spark.function.Values;
import java.math.BigDecimal;
import java.util.Optional;

/** The numbers in a suite, with all their digits. */
public final class Numbers {
  /** From here on, a DOUBLE skips whole numbers. */
  public static final double FIRST_INEXACT_DOUBLE = 0x1p53;

  private Numbers() {}

  /** A finite number, or one in quotes, which Great Expectations takes for that number. */
  public static Optional<BigDecimal> exact(JsonNode value) {
    return Values.decimal(value.asText());
  }

  /** Takes numbers, which may be infinite. */
  public static int compare(JsonNode left, JsonNode right) {
    return exact(left)
        .flatMap(first -> exact(right).map(first::compareTo))
        .orElseGet(() -> Double.compare(left.asDouble(), right.asDouble()));
  }

  /** Whether a DOUBLE would lose some of its digits. */
  public static boolean isLong(BigDecimal number) {
    double rounded = number.doubleValue();
    return Math.abs(rounded) >= FIRST_INEXACT_DOUBLE
        || BigDecimal.valueOf(rounded).compareTo(number) != 0;
  }

  /** Written as a DOUBLE, unless that would lose digits. */
  public static JsonNode toJson(BigDecimal number) {
    return isLong(number) ? DecimalNode.valueOf(number) : Json.number(number.doubleValue());
  }
}
