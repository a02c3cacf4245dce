package io.oddment.expectations;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The kwargs of one expectation. It tracks which were read, so that none is silently ignored. */
final class Kwargs {
  /** These change nothing about the verdict. */
  private static final Set<String> WITHOUT_EFFECT =
      Set.of("batch_id", "catch_exceptions", "condition_parser", "result_format");

  private final JsonNode json;
  private final Input table;
  private final Set<String> read = new HashSet<>(WITHOUT_EFFECT);

  Kwargs(JsonNode json, Input table) {
    if (!json.isObject() && !json.isMissingNode()) {
      throw new QueryException("kwargs must be an object, but it is " + json + ".");
    }
    this.json = json;
    this.table = table;
  }

  Input table() {
    return table;
  }

  /** Nothing for a kwarg that is absent or null. */
  Optional<JsonNode> find(String name) {
    read.add(name);
    JsonNode value = json.path(name);
    if (value.has("$PARAMETER")) {
      throw new QueryException(
          name + " is a suite parameter, which is not supported. Put its value in the suite.");
    }
    return Optional.of(value).filter(found -> !found.isMissingNode() && !found.isNull());
  }

  Optional<JsonNode> find(String name, String expected, Predicate<JsonNode> fits) {
    Optional<JsonNode> value = find(name);
    if (value.isPresent() && !fits.test(value.get())) {
      throw new QueryException(name + " must be " + expected + ", but it is " + value.get() + ".");
    }
    return value;
  }

  JsonNode get(String name, String expected, Predicate<JsonNode> fits) {
    return find(name, expected, fits)
        .orElseThrow(
            () ->
                new QueryException(
                    "The kwarg " + name + " is required. It must be " + expected + "."));
  }

  String text(String name) {
    return get(name, "a string", JsonNode::isTextual).asText();
  }

  boolean flag(String name, boolean fallback) {
    return find(name, "true or false", JsonNode::isBoolean)
        .map(JsonNode::asBoolean)
        .orElse(fallback);
  }

  /** The first choice is the default. */
  String choice(String name, String... choices) {
    return find(
            name, "one of " + List.of(choices), value -> List.of(choices).contains(value.asText()))
        .map(JsonNode::asText)
        .orElse(choices[0]);
  }

  /** A list of numbers, strings, booleans or nulls. */
  List<JsonNode> list(String name) {
    Predicate<JsonNode> flat =
        list -> StreamSupport.stream(list.spliterator(), false).allMatch(JsonNode::isValueNode);
    JsonNode list = get(name, "a list of plain values", flat.and(JsonNode::isArray));
    return StreamSupport.stream(list.spliterator(), false).toList();
  }

  Pattern pattern(String name) {
    try {
      return Pattern.compile(text(name));
    } catch (PatternSyntaxException e) {
      throw new QueryException(
          name
              + " is not a valid regular expression in Java's syntax, which Spark uses: "
              + e.getDescription()
              + " in "
              + Values.show(e.getPattern())
              + ".",
          e);
    }
  }

  InputColumn column(String name) {
    return table.resolve(name, text(name));
  }

  InputColumn numericColumn() {
    InputColumn column = column("column");
    if (!column.isNumeric()) {
      throw new QueryException(
          "The column "
              + Values.show(column.name())
              + " must be numeric, but it is "
              + column.type().sql()
              + ".");
    }
    return column;
  }

  double mostly() {
    return find(
            "mostly",
            "a number from 0 to 1",
            value -> value.isNumber() && value.asDouble() >= 0 && value.asDouble() <= 1)
        .map(JsonNode::asDouble)
        .orElse(1.0);
  }

  ResultFormat format() {
    return ResultFormat.of(json.path("result_format"), table);
  }

  /** The names that have a value and have not been read. */
  List<String> unread() {
    List<String> names = new ArrayList<>();
    json.fieldNames().forEachRemaining(names::add);
    return names.stream().filter(name -> !read.contains(name) && !json.get(name).isNull()).toList();
  }

  /**
   * A JSON value as a function's argument or a literal would hold it. It is never parsed as SQL.
   */
  static @Nullable Object toJava(JsonNode value) {
    if (value.isArray()) {
      return StreamSupport.stream(value.spliterator(), false).map(Kwargs::toJava).toList();
    } else if (value.isNumber()) {
      return value.isIntegralNumber() && value.canConvertToLong()
          ? (Object) value.asLong()
          : (Object) value.asDouble();
    } else if (value.isObject()) {
      throw new QueryException(
          value + " is an object, where a number, a string or a list is needed.");
    }
    return value.isNull() ? null : value.isBoolean() ? (Object) value.asBoolean() : value.asText();
  }
}
