package io.oddment.expectations.suite;

import static java.util.stream.Collectors.toCollection;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.oddment.expectations.value.Numbers;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Evaluates an expression of {@code $PARAMETER} by recursive descent. A value is a Double, a
 * BigDecimal for a number too long for that, a time or a Duration.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = power {("*" | "/") power}
 * power   = atom ["^" power]
 * atom    = ("+" | "-") atom | number | name | name "(" arguments ")" | "(" sum ")"
 * </pre>
 */
public final class ParameterExpression {
  /** Keeps the depth of the recursion far below what the stack holds. */
  private static final int MOST_TOKENS = 500;

  /** Twice the digits of the longest decimal, so that a product of two is exact. */
  private static final MathContext DIGITS = new MathContext(76);

  private static final Pattern TOKEN =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?|[A-Za-z_][\\w$]*|\\S");
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.of(
          "sin",
          Math::sin,
          "cos",
          Math::cos,
          "tan",
          Math::tan,
          "exp",
          Math::exp,
          "abs",
          Math::abs,
          "sgn",
          Math::signum,
          "trunc",
          value -> value < 0 ? Math.ceil(value) : Math.floor(value));

  /** The arguments of Python's timedelta and datetime, in their order. */
  private static final List<ChronoUnit> UNITS =
      List.of(
          ChronoUnit.DAYS,
          ChronoUnit.SECONDS,
          ChronoUnit.MICROS,
          ChronoUnit.MILLIS,
          ChronoUnit.MINUTES,
          ChronoUnit.HOURS,
          ChronoUnit.WEEKS);

  private static final List<String> OF_TIMEDELTA =
      List.of("days", "seconds", "microseconds", "milliseconds", "minutes", "hours", "weeks");
  private static final List<String> OF_DATETIME =
      List.of("year", "month", "day", "hour", "minute", "second", "microsecond");

  private final String text;
  private final JsonNode values;
  private final LocalDateTime now;
  private final Deque<String> tokens;

  public ParameterExpression(String text, JsonNode values, LocalDateTime now) {
    this.text = text;
    this.values = values;
    this.now = now;
    this.tokens =
        TOKEN
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .collect(toCollection(ArrayDeque::new));
  }

  public JsonNode evaluate() {
    if (tokens.size() > MOST_TOKENS) {
      throw error("it is too long");
    }
    try {
      Object value = sum();
      if (!tokens.isEmpty()) {
        throw error(Values.show(tokens.peek()) + " is out of place");
      } else if (value instanceof BigDecimal number && Double.isFinite(number.doubleValue())) {
        return DecimalNode.valueOf(number);
      } else if (value instanceof Number given) {
        double number = number(given);
        return number == (long) number
            ? LongNode.valueOf((long) number)
            : DoubleNode.valueOf(number);
      } else if (value instanceof LocalDateTime time) {
        return TextNode.valueOf(
            DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time.truncatedTo(ChronoUnit.MICROS)));
      } else if (value instanceof OffsetDateTime time) {
        return TextNode.valueOf(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time));
      }
      throw error("it gives a length of time, where a number or a time is needed");
    } catch (DateTimeException | ArithmeticException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  private Object sum() {
    Object value = product();
    while (isNext("+") || isNext("-")) {
      value = tokens.pop().equals("+") ? add(value, product()) : subtract(value, product());
    }
    return value;
  }

  private Object product() {
    Object value = power();
    while (isNext("*") || isNext("/")) {
      value = tokens.pop().equals("*") ? multiply(value, power()) : divide(value, power());
    }
    return value;
  }

  private Object power() {
    Object base = atom();
    return take("^") ? Math.pow(number(base), number(power())) : base;
  }

  private Object atom() {
    if (tokens.isEmpty()) {
      throw error("it ends too soon");
    }
    String token = tokens.pop();
    if (token.equals("+") || token.equals("-")) {
      return multiply(atom(), token.equals("-") ? -1.0 : 1.0);
    } else if (token.equals("(")) {
      Object inner = sum();
      expect(")");
      return inner;
    } else if (token.matches("\\.?\\d.*")) {
      return shortest(new BigDecimal(token));
    } else if (!token.matches("\\w.*")) {
      throw error(Values.show(token) + " is out of place");
    }
    return take("(") ? call(token) : variable(token);
  }

  private Object variable(String name) {
    if (values.hasNonNull(name)) {
      String value = values.get(name).asText();
      Optional<BigDecimal> number = Values.decimal(value);
      return number.isPresent() ? shortest(number.get()) : time(value.replaceFirst(" ", "T"));
    }
    return switch (name.toUpperCase(Locale.ROOT)) {
      case "PI" -> Math.PI;
      case "E" -> Math.E;
      default ->
          throw new QueryException(
              "The suite parameter "
                  + Values.show(name)
                  + " has no value. Give it one in parameters, or in the suite's"
                  + " suite_parameters.");
    };
  }

  private static Object time(String text) {
    return text.contains("T")
        ? DateTimeFormatter.ISO_DATE_TIME.parseBest(text, OffsetDateTime::from, LocalDateTime::from)
        : LocalDate.parse(text).atStartOfDay();
  }

  private Object call(String function) {
    return switch (function) {
      case "now" -> {
        expect(")");
        yield now;
      }
      case "datetime" -> {
        int[] parts =
            DoubleStream.of(arguments(OF_DATETIME)).mapToInt(part -> (int) part).toArray();
        yield LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5])
            .with(ChronoField.MICRO_OF_SECOND, parts[6]);
      }
      case "timedelta" -> {
        double[] amounts = arguments(OF_TIMEDELTA);
        yield IntStream.range(0, amounts.length)
            .mapToObj(i -> scale(UNITS.get(i).getDuration(), amounts[i]))
            .reduce(Duration.ZERO, Duration::plus);
      }
      case "round" -> {
        double[] given = arguments(List.of("number", "ndigits"));
        int digits = (int) Math.max(Double.MIN_EXPONENT, Math.min(given[1], Double.MAX_EXPONENT));
        yield new BigDecimal(given[0]).setScale(digits, RoundingMode.HALF_EVEN).doubleValue();
      }
      default ->
          Optional.ofNullable(FUNCTIONS.get(function))
              .orElseThrow(() -> error("there is no function " + Values.show(function)))
              .applyAsDouble(arguments(List.of("x"))[0]);
    };
  }

  /** Reads numbers by position or by name, up to the closing bracket. Those left out are 0. */
  private double[] arguments(List<String> names) {
    double[] given = new double[names.size()];
    for (int position = 0; !take(")"); position++) {
      if (position > 0) {
        expect(",");
      }
      boolean named = tokens.stream().skip(1).limit(1).anyMatch("="::equals);
      int index = named ? names.indexOf(tokens.pop()) : position;
      if (index < 0 || index >= given.length) {
        throw error("the arguments are " + String.join(", ", names));
      }
      take("=");
      given[index] = number(sum());
    }
    return given;
  }

  private Object add(Object left, Object right) {
    if (left instanceof Temporal time && right instanceof Duration length) {
      return time.plus(length);
    } else if (left instanceof Duration length && right instanceof Temporal time) {
      return time.plus(length);
    } else if (left instanceof Duration first && right instanceof Duration second) {
      return first.plus(second);
    }
    return calculate(left, right, number(left) + number(right), (a, b) -> a.add(b, DIGITS));
  }

  private Object subtract(Object left, Object right) {
    return left instanceof Temporal end && right instanceof Temporal start
        ? Duration.between(start, end)
        : add(left, multiply(right, -1.0));
  }

  private Object multiply(Object left, Object right) {
    if (left instanceof Duration length) {
      return scale(length, number(right));
    }
    return right instanceof Duration length
        ? scale(length, number(left))
        : calculate(left, right, number(left) * number(right), (a, b) -> a.multiply(b, DIGITS));
  }

  private Object divide(Object left, Object right) {
    return left instanceof Duration length
        ? scale(length, number(1 / number(right)))
        : calculate(left, right, number(left) / number(right), (a, b) -> a.divide(b, DIGITS));
  }

  /** Takes the result in doubles, which stands unless an operand or the result is too long. */
  private static Object calculate(
      Object left, Object right, double rounded, BinaryOperator<BigDecimal> exactly) {
    boolean fits =
        left instanceof Double
            && right instanceof Double
            && Math.abs(rounded) < Numbers.FIRST_INEXACT_DOUBLE;
    return fits || !Double.isFinite(rounded)
        ? rounded
        : shortest(
            exactly.apply(new BigDecimal(left.toString()), new BigDecimal(right.toString())));
  }

  private static Object shortest(BigDecimal number) {
    return Numbers.isLong(number) ? number : (Object) number.doubleValue();
  }

  private static Duration scale(Duration length, double factor) {
    return Duration.of(Math.round(Values.micros(length) * factor), ChronoUnit.MICROS);
  }

  private double number(Object value) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw error(value + " stands where a finite number is needed");
  }

  private boolean isNext(String token) {
    return token.equals(tokens.peek());
  }

  private boolean take(String token) {
    return isNext(token) && tokens.poll() != null;
  }

  private void expect(String token) {
    if (!take(token)) {
      throw error(Values.show(token) + " is missing");
    }
  }

  private QueryException error(String problem) {
    return new QueryException(
        "The $PARAMETER "
            + Values.show(text)
            + " cannot be worked out: "
            + problem
            + ". Correct it, or give its whole text a value in parameters.");
  }
}
