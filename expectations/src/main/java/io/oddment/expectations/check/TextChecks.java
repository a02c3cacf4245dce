package io.oddment.expectations.check;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.expectations.catalyst.StackGuard;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.text.JsonSchemas;
import io.oddment.expectations.text.TextTest;
import io.oddment.expectations.text.TimeFormat;
import io.oddment.expectations.value.Conditions;
import io.oddment.expectations.value.Json;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;

/** The conditions on the text of a value. */
final class TextChecks {
  private TextChecks() {}

  static Column regex(InputColumn column, String regex) {
    Pattern pattern;
    try {
      pattern = Pattern.compile(regex);
    } catch (PatternSyntaxException e) {
      throw new QueryException(
          "regex is not a valid regular expression in Java's syntax, which Spark uses: "
              + e.getDescription()
              + " in "
              + Values.show(e.getPattern())
              + ".",
          e);
    }
    // Other types and collations are left to Spark's own rules.
    if (!column.type().equals(StringType)) {
      return StackGuard.around(column.column().rlike(regex));
    }
    return test(
        column,
        () -> {
          Matcher matcher = pattern.matcher("");
          return text -> matcher.reset(text).find();
        });
  }

  /** Great Expectations does not save its default, which matches everything. */
  static Column matchesRegex(Kwargs kwargs, InputColumn column) {
    return regex(column, kwargs.has("regex") || kwargs.isNull("regex") ? kwargs.text("regex") : "");
  }

  static List<Column> regexes(Kwargs kwargs, InputColumn column) {
    return patterns(kwargs, "regex_list").map(regex -> regex(column, regex)).toList();
  }

  static Column like(Kwargs kwargs, InputColumn column) {
    return like(kwargs, column, kwargs.text("like_pattern"));
  }

  private static Column like(Kwargs kwargs, InputColumn column, String pattern) {
    return StackGuard.around(
        kwargs
            .find(
                "escape",
                "one character",
                value -> value.isTextual() && value.asText().length() == 1)
            .map(escape -> functions.like(column.column(), lit(pattern), lit(escape.asText())))
            .orElseGet(() -> column.column().like(pattern)));
  }

  static List<Column> likes(Kwargs kwargs, InputColumn column) {
    return patterns(kwargs, "like_pattern_list")
        .map(pattern -> like(kwargs, column, pattern))
        .toList();
  }

  static Column matchOn(Kwargs kwargs, List<Column> matches) {
    return kwargs.choice("match_on", "any", "all").equals("any")
        ? Conditions.any(matches)
        : Conditions.all(matches);
  }

  static Column strftime(Kwargs kwargs, InputColumn column) {
    TimeFormat format = new TimeFormat(kwargs.text("strftime_format"));
    return test(column, () -> format::matches);
  }

  static Column json(InputColumn column) {
    return test(column, () -> text -> JsonSchemas.parse(text).isPresent());
  }

  static Column jsonSchema(Kwargs kwargs, InputColumn column) {
    JsonNode schema = kwargs.get("json_schema", "an object", JsonNode::isObject);
    JsonSchemas.requireValid(schema);
    // A lambda that holds a class which the jar relocates cannot be deserialized.
    String text = schema.toString();
    return test(column, () -> JsonSchemas.validator(Json.parse(text)));
  }

  private static Stream<String> patterns(Kwargs kwargs, String name) {
    List<String> patterns = kwargs.texts(name);
    if (patterns.isEmpty()) {
      throw new QueryException(name + " is empty. Give at least one pattern.");
    }
    return patterns.stream();
  }

  private static Column test(InputColumn column, TextTest.Source source) {
    if (!column.isText()) {
      throw new QueryException(
          "The column "
              + Values.show(column.name())
              + " must be text, but it is "
              + column.type().sql()
              + ".");
    }
    return Columns.invoke(new TextTest(source), "passes", BooleanType, column.column());
  }
}
