package io.oddment.expectations;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static org.apache.spark.sql.functions.array_sort;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import io.oddment.spark.function.InputColumn;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DecimalType;
import org.jspecify.annotations.Nullable;

/** The expectations about one figure of a column or of the table. */
final class AggregateChecks {
  /** Spark's sketch is off by at most a ten-thousandth of the rows, so these enclose the median. */
  private static final double[] AROUND_MEDIAN = {0.4995, 0.5005};

  private static final int SKETCH_ACCURACY = 10_000;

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

  /**
   * Exact, in two scans: the first encloses the median, and the second fetches what lies inside.
   */
  static Check median(Kwargs kwargs) {
    Column value = nanvl(kwargs.numericColumn().asDouble(), lit(null).cast(DoubleType));
    Bounds bounds = Bounds.of(kwargs, DoubleType);
    return new Check() {
      @Override
      public List<Column> firstScan() {
        Column sketch =
            functions.percentile_approx(value, lit(AROUND_MEDIAN), lit(SKETCH_ACCURACY));
        return List.of(count(value), sketch.getItem(0), sketch.getItem(1));
      }

      @Override
      public List<Column> secondScan(List<@Nullable Object> first) {
        Column above = value.gt(first.get(1));
        return List.of(
            count(when(not(above), 1)),
            count(when(above.and(value.lt(first.get(2))), 1)),
            Json.of(
                List.of(
                    array_sort(collect_list(when(above.and(value.lt(first.get(2))), value)))
                        .as("inside"))),
            min(when(value.gt(first.get(2)), value)),
            count(when(value.leq(first.get(2)), 1)));
      }

      @Override
      public Outcome outcome(Measured measured) {
        long count = measured.count(0);
        double median =
            count == 0
                ? Double.NaN
                : valueAt((count - 1) / 2, measured) / 2 + valueAt(count / 2, measured) / 2;
        return Outcome.observed(
            !Double.isNaN(median) && bounds.contain(median),
            Json.MAPPER.valueToTree(Double.isFinite(median) ? median : null));
      }

      private double valueAt(long rank, Measured measured) {
        List<@Nullable Object> second = measured.second();
        long inside = rank - (Long) requireNonNull(second.get(0));
        if (inside >= 0 && inside < (Long) requireNonNull(second.get(1))) {
          return Json.parse((String) requireNonNull(second.get(2)))
              .path("inside")
              .path((int) inside)
              .asDouble();
        }
        // With few rows, both ends of the enclosure can be the lower of the two middle values.
        return (Double)
            requireNonNull(
                inside < 0
                    ? measured.first().get(1)
                    : rank < (Long) requireNonNull(second.get(4))
                        ? measured.first().get(2)
                        : second.get(3));
      }
    };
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
    return measured -> new Outcome(exists, Json.object());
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
    return measured -> outcome;
  }

  private static Check between(Column aggregate, Bounds bounds) {
    return new Check() {
      @Override
      public List<Column> firstScan() {
        return List.of(Json.of(List.of(aggregate.as("value"))), bounds.contain(aggregate));
      }

      @Override
      public Outcome outcome(Measured measured) {
        JsonNode value = Json.parse((String) requireNonNull(measured.first().get(0))).path("value");
        boolean absent = value.isNull() || value.asText().equals("NaN");
        return Outcome.observed(
            !absent && Objects.equals(measured.first().get(1), true),
            absent ? NullNode.getInstance() : value);
      }
    };
  }
}
