package io.oddment.expectations.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.oddment.expectations.kwargs.Bounds;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.scan.Step;
import io.oddment.expectations.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The expectations about a table's columns, which read no row. */
final class SchemaChecks {
  private SchemaChecks() {}

  static Step<Outcome> columnExists(Kwargs kwargs) {
    List<String> columns = columnsOf(kwargs.schema(), "");
    String name = spelled(kwargs.text("column"), columns);
    boolean exists =
        kwargs
            .find("column_index", "a whole number", JsonNode::isInt)
            .map(JsonNode::asInt)
            .map(given -> given < 0 ? given + columns.size() : given)
            .map(index -> name.equals(at(columns, index)))
            .orElse(columns.contains(name));
    return Step.done(Outcome.of(exists));
  }

  static Step<Outcome> columnCount(Kwargs kwargs, Bounds bounds) {
    return Step.done(bounds.judge(columnsOf(kwargs.schema(), "").size()));
  }

  static Step<Outcome> columnSet(Kwargs kwargs) {
    List<String> columns = columnsOf(kwargs.schema(), "");
    Set<String> expected = new TreeSet<>(expected(kwargs, "column_set", columns));
    Set<String> actual = new TreeSet<>(columns);
    Map<String, List<String>> mismatched =
        new TreeMap<>(
            Map.of(
                "unexpected", actual.stream().filter(name -> !expected.contains(name)).toList(),
                "missing", expected.stream().filter(name -> !actual.contains(name)).toList()));
    mismatched.values().removeIf(List::isEmpty);
    Outcome outcome =
        Outcome.observed(
            kwargs.flag("exact_match", true)
                ? mismatched.isEmpty()
                : !mismatched.containsKey("missing"),
            Json.MAPPER.valueToTree(actual));
    return Step.done(mismatched.isEmpty() ? outcome : outcome.detail("mismatched", mismatched));
  }

  static Step<Outcome> columnOrder(Kwargs kwargs) {
    List<String> actual = columnsOf(kwargs.schema(), "");
    List<String> expected = expected(kwargs, "column_list", actual);
    List<ObjectNode> mismatched =
        IntStream.range(0, Math.max(actual.size(), expected.size()))
            .filter(i -> !Objects.equals(at(expected, i), at(actual, i)))
            .mapToObj(
                i ->
                    Json.object()
                        .put("Expected Column Position", i)
                        .put("Expected", at(expected, i))
                        .put("Found", at(actual, i)))
            .toList();
    Outcome outcome = Outcome.observed(mismatched.isEmpty(), Json.MAPPER.valueToTree(actual));
    return Step.done(mismatched.isEmpty() ? outcome : outcome.detail("mismatched", mismatched));
  }

  static Step<Outcome> type(Kwargs kwargs) {
    return type(
        kwargs,
        kwargs.isNull("type_") ? Optional.empty() : Optional.of(List.of(kwargs.text("type_"))));
  }

  static Step<Outcome> typeInList(Kwargs kwargs) {
    return type(kwargs, kwargs.find("type_list").map(unused -> kwargs.texts("type_list")));
  }

  /** On Spark all of a column's values have one type, so {@code mostly} changes nothing. */
  private static Step<Outcome> type(Kwargs kwargs, Optional<List<String>> names) {
    DataType type = kwargs.table().resolve("column", kwargs.text("column")).type();
    kwargs.mostly();
    return Step.done(
        Outcome.observed(
            names.map(wanted -> TypeNames.include(wanted, type)).orElse(true),
            TextNode.valueOf(TypeNames.of(type))));
  }

  /** Null asks for nothing. */
  private static List<String> expected(Kwargs kwargs, String name, List<String> columns) {
    return kwargs.isNull(name)
        ? columns
        : kwargs.list(name).stream().map(each -> spelled(each.asText(), columns)).toList();
  }

  /**
   * As Great Expectations lists them: a struct's fields follow it, and a name with a dot is quoted.
   */
  private static List<String> columnsOf(StructType struct, String parent) {
    List<String> names = new ArrayList<>();
    for (StructField field : struct.fields()) {
      names.add(parent + (field.name().contains(".") ? "`" + field.name() + "`" : field.name()));
      if (field.dataType() instanceof StructType inner) {
        names.addAll(columnsOf(inner, parent + field.name() + "."));
      }
    }
    return names;
  }

  /** A suite may leave out the quotes. */
  private static String spelled(String name, List<String> columns) {
    String quoted = "`" + name + "`";
    return !columns.contains(name) && columns.contains(quoted) ? quoted : name;
  }

  private static @Nullable String at(List<String> names, int index) {
    return index >= 0 && index < names.size() ? names.get(index) : null;
  }
}
