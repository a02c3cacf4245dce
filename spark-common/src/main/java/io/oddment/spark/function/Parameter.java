package io.oddment.spark.function;

import static java.util.stream.Collectors.joining;

import io.oddment.spark.catalyst.binding.Argument;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One declared argument. Instances are immutable, and functions share them.
 *
 * @param expected what a value must be, to finish the sentence "... must be"
 * @param converter gives nothing for a value that does not fit
 * @param fallback the value when the argument is left out, if that is a constant
 * @param whenAbsent how the help describes leaving the argument out
 */
public record Parameter<T>(
    String name,
    String description,
    String expected,
    Function<Object, Optional<T>> converter,
    @Nullable T fallback,
    String whenAbsent) {
  private static final String REQUIRED = "required";

  public static <T> Parameter<T> of(
      String name, String description, String expected, Function<Object, Optional<T>> converter) {
    return new Parameter<>(name, description, expected, converter, null, "optional");
  }

  public static Parameter<Argument.Table> table(String name, String description) {
    return of(
        name, description, "TABLE(name or query)", value -> Values.as(Argument.Table.class, value));
  }

  public static Parameter<ColumnNames> columns(String name, String description) {
    return of(name, description, "a column name, such as 'level'", ColumnNames::of);
  }

  public static Parameter<String> text(String name, String description) {
    return of(name, description, "a string", value -> Values.as(String.class, value));
  }

  public static Parameter<Boolean> flag(String name, String description) {
    return of(name, description, "true or false", Values::flag);
  }

  public static Parameter<Double> number(String name, String description) {
    return of(name, description, "a finite number", Values::number);
  }

  public static Parameter<Double> positive(String name, String description) {
    return number(name, description).where("a number above 0", value -> value > 0);
  }

  public static Parameter<Double> notNegative(String name, String description) {
    return number(name, description).where("a number, 0 or more", value -> value >= 0);
  }

  public static Parameter<Double> share(String name, String description) {
    return number(name, description)
        .where("a number from 0 to 1", value -> value >= 0 && value <= 1);
  }

  public static Parameter<Integer> integer(String name, String description, int least, int most) {
    String range =
        most == Integer.MAX_VALUE ? ", " + least + " or more" : " from " + least + " to " + most;
    return of(
        name, description, "a whole number" + range, value -> Values.integer(value, least, most));
  }

  public static Parameter<Duration> interval(String name, String description) {
    return of(
        name,
        description,
        "a positive INTERVAL of days or smaller units, such as INTERVAL 30 MINUTES",
        Values::interval);
  }

  public static <E extends Enum<E>> Parameter<E> choice(
      String name, String description, Class<E> type) {
    List<E> choices = List.of(type.getEnumConstants());
    String listed = "one of " + choices.stream().map(Values::show).collect(joining(", "));
    return of(
        name,
        description + ": " + listed,
        listed,
        value ->
            choices.stream()
                .filter(
                    choice -> value instanceof String text && choice.name().equalsIgnoreCase(text))
                .findFirst());
  }

  public Parameter<T> where(String narrower, Predicate<T> fits) {
    return new Parameter<>(
        name,
        description,
        narrower,
        value -> converter.apply(value).filter(fits),
        fallback,
        whenAbsent);
  }

  public Parameter<T> required() {
    return new Parameter<>(name, description, expected, converter, null, REQUIRED);
  }

  public Parameter<T> orElse(T value) {
    return new Parameter<>(
        name, description, expected, converter, value, "default " + Values.show(value));
  }

  /** Documents a default that the function works out itself. */
  public Parameter<T> orComputed(String rule) {
    return new Parameter<>(name, description, expected, converter, null, "default " + rule);
  }

  boolean isRequired() {
    return whenAbsent.equals(REQUIRED);
  }

  String describe() {
    return "* " + name + " (" + whenAbsent + ") - " + description;
  }
}
