package io.oddment.expectations;

import static java.util.stream.Collectors.toCollection;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import io.oddment.spark.function.InputColumn;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DecimalType;

/** The expectations about one figure of a column or of the table. */
final class AggregateChecks {

  private AggregateChecks() {}

  static Check extreme(Kwargs kwargs, UnaryOperator<Column> aggregate) {
    InputColumn column = kwargs.column("column");
    return between(aggregate.apply(column.column()), Bounds.of(kwargs, column.type()));
  }

  /** Integers are summed as DOUBLE, which cannot overflow. */
  static Check statistic(Kwargs kwargs, UnaryOperator<Column> aggregate) {
    InputColumn column = kwargs.numericColumn();
    return between(
        aggregate.apply(column.type() instanceof DecimalType ? column.column() : column.asDouble()),
        Bounds.of(kwargs, DoubleType));
  }

  static Check rowCount(Kwargs kwargs) {
    return between(count(lit(1)), Bounds.of(kwargs, LongType));
  }

  static Check columnExists(Kwargs kwargs, List<String> columns) {
    String name = kwargs.text("column");
    Optional<Integer> index =
        kwargs
            .find("column_index", "a whole number", JsonNode::isInt)
            .map(JsonNode::asInt)
            .map(given -> given < 0 ? given + columns.size() : given);
    boolean exists =
        index
            .map(i -> i >= 0 && i < columns.size() && columns.get(i).equals(name))
            .orElse(columns.contains(name));
    return Check.apart(() -> new Outcome(exists, Json.object()));
  }

  static Check columnsMatchSet(Kwargs kwargs, List<String> columns) {
    Set<String> expected =
        kwargs.list("column_set").stream()
            .map(JsonNode::asText)
            .collect(toCollection(TreeSet::new));
    Set<String> actual = new TreeSet<>(columns);
    Map<String, List<String>> mismatched =
        new TreeMap<>(
            Map.of(
                "unexpected",
                actual.stream().filter(name -> !expected.contains(name)).toList(),
                "missing",
                expected.stream().filter(name -> !actual.contains(name)).toList()));
    mismatched.values().removeIf(List::isEmpty);
    Outcome outcome =
        Outcome.observed(
            kwargs.flag("exact_match", true)
                ? mismatched.isEmpty()
                : !mismatched.containsKey("missing"),
            Json.MAPPER.valueToTree(actual));
    if (!mismatched.isEmpty()) {
      outcome.result().putObject("details").set("mismatched", Json.MAPPER.valueToTree(mismatched));
    }
    return Check.apart(() -> outcome);
  }

  private static Check between(Column aggregate, Bounds bounds) {
    Figure<String> observed = Figure.text(Json.of(List.of(aggregate.as("value"))));
    Figure<Boolean> within = new Figure<>(bounds.contain(aggregate), Boolean.class);
    return new Check() {
      @Override
      public List<Figure<?>> firstScan() {
        return List.of(observed, within);
      }

      @Override
      public Rest after(Measured first) {
        return Rest.of(this::outcome);
      }

      private Outcome outcome(Measured measured) {
        JsonNode value = Json.parse(measured.get(observed)).path("value");
        boolean absent = value.isNull() || value.asText().equals("NaN");
        return Outcome.observed(
            !absent && Boolean.TRUE.equals(measured.find(within)),
            absent ? NullNode.getInstance() : withoutExponent(value));
      }
    };
  }

  /** Spark writes a sum of 24750000 as 2.475E7. */
  private static JsonNode withoutExponent(JsonNode value) {
    return value.isBigDecimal() && value.decimalValue().scale() < 0 && value.canConvertToLong()
        ? LongNode.valueOf(value.longValue())
        : value;
  }
}
