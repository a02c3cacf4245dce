package io.oddment.spark.function;

import static java.util.stream.Collectors.joining;

import io.oddment.core.Wording;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.catalyst.binding.Arguments;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and shows the values of arguments. Numbers and intervals may come as text, as they do from
 * JDBC drivers and JSON.
 */
public final class Values {
  private static final int LONGEST_SHOWN = 200;

  private Values() {}

  public static <T> Optional<T> as(Class<T> type, Object value) {
    return Optional.of(value).filter(type::isInstance).map(type::cast);
  }

  static Optional<Boolean> flag(Object value) {
    return Stream.of(true, false)
        .filter(flag -> flag.toString().equalsIgnoreCase(value.toString()))
        .findFirst();
  }

  public static Optional<BigDecimal> decimal(Object value) {
    try {
      return value instanceof Number || value instanceof String
          ? Optional.of(new BigDecimal(value.toString().strip()))
          : Optional.empty();
    } catch (NumberFormatException notANumber) {
      return Optional.empty();
    }
  }

  public static Optional<Double> number(Object value) {
    return decimal(value).map(BigDecimal::doubleValue).filter(Double::isFinite);
  }

  public static Optional<Integer> integer(Object value, int least, int most) {
    return number(value)
        .filter(n -> n == Math.rint(n) && n >= least && n <= most)
        .map(Double::intValue);
  }

  public static Optional<Duration> length(Object value) {
    return value instanceof String text ? Arguments.parseInterval(text) : as(Duration.class, value);
  }

  /** A length of time above zero. */
  public static Optional<Duration> interval(Object value) {
    return length(value).filter(duration -> duration.compareTo(Duration.ZERO) > 0);
  }

  /** An INTERVAL of months or years, above zero. */
  public static Optional<Integer> months(Object value) {
    return (value instanceof String text
            ? Arguments.parseMonths(text)
            : as(java.time.Period.class, value))
        .map(java.time.Period::getMonths)
        .filter(months -> months > 0);
  }

  /** A date or a timestamp, on the session's clock. */
  public static Optional<LocalDateTime> time(Object value) {
    return value instanceof String text
        ? Arguments.parseTime(text)
        : as(LocalDateTime.class, value);
  }

  public static long micros(Duration duration) {
    return TimeUnit.MICROSECONDS.convert(duration);
  }

  /** The elements of a non-empty array, or a single value, if every one fits. */
  public static <T> Optional<List<T>> list(Object value, Function<Object, Optional<T>> element) {
    List<?> given = value instanceof List<?> list ? list : List.of(value);
    List<T> fitting =
        given.stream()
            .filter(Objects::nonNull)
            .flatMap(each -> element.apply(each).stream())
            .toList();
    return fitting.size() == given.size() && !fitting.isEmpty()
        ? Optional.of(fitting)
        : Optional.empty();
  }

  /** A value as a user would have written it. */
  public static String show(@Nullable Object value) {
    if (value instanceof String text) {
      return Wording.quoted(text, LONGEST_SHOWN);
    } else if (value instanceof Enum<?> constant) {
      return show(Wording.label(constant));
    } else if (value instanceof Double number) {
      return Wording.number(number);
    } else if (value instanceof Duration duration) {
      return "INTERVAL " + Wording.duration(duration);
    } else if (value instanceof java.time.Period months) {
      return "INTERVAL " + months.getMonths() + (months.getMonths() == 1 ? " month" : " months");
    } else if (value instanceof List<?> list) {
      return list.stream().map(Values::show).collect(joining(", ", "array(", ")"));
    } else if (value instanceof Argument.Unusable expression) {
      return expression.sql();
    } else if (value instanceof Argument.Table) {
      return "TABLE(...)";
    }
    return value == null ? "NULL" : value.toString();
  }
}
