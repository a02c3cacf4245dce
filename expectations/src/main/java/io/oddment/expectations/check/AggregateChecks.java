package io.oddment.expectations.check;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.stddev_samp;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;
import static org.apache.spark.sql.types.DataTypes.createDecimalType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import io.oddment.expectations.kwargs.Bounds;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.scan.Figure;
import io.oddment.expectations.scan.Step;
import io.oddment.expectations.value.Json;
import io.oddment.expectations.value.Numbers;
import io.oddment.spark.function.InputColumn;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.FloatType;

/** The expectations about one figure of a column or of the table. */
final class AggregateChecks {

  private AggregateChecks() {}

  /** A FLOAT is compared as a DOUBLE, and so is shown as one. */
  static Step<Outcome> extreme(Kwargs kwargs, UnaryOperator<Column> aggregate) {
    InputColumn column = kwargs.column("column");
    return between(
        aggregate.apply(column.type().equals(FloatType) ? column.asDouble() : column.column()),
        Bounds.of(kwargs, column.type()));
  }

  static Step<Outcome> sum(Kwargs kwargs) {
    return total(kwargs, functions::sum, createDecimalType(20, 0));
  }

  /** Spark gives a mean four more decimals than its values have, so integers get some first. */
  static Step<Outcome> mean(Kwargs kwargs) {
    return total(kwargs, functions::avg, createDecimalType(28, 9));
  }

  static Step<Outcome> deviation(Kwargs kwargs) {
    return between(stddev_samp(kwargs.numericColumn().asDouble()), Bounds.of(kwargs, DoubleType));
  }

  /**
   * Integers are added as DOUBLE, which is quick and cannot overflow. Where that may have rounded,
   * a second scan adds them as decimals.
   */
  private static Step<Outcome> total(
      Kwargs kwargs, UnaryOperator<Column> aggregate, DecimalType ofIntegers) {
    InputColumn column = kwargs.numericColumn();
    if (column.type() instanceof DecimalType) {
      return exactly(aggregate.apply(column.column()), Bounds.of(kwargs, column.type()));
    }
    Column rounded = aggregate.apply(column.asDouble());
    Bounds bounds = Bounds.of(kwargs, DoubleType);
    if (!column.isInteger()) {
      return between(rounded, bounds);
    }
    Step<Outcome> exact =
        exactly(aggregate.apply(column.column().cast(ofIntegers)), Bounds.of(kwargs, ofIntegers));
    Figure<String> observed = observed(rounded);
    Figure<Double> size = Figure.number(coalesce(functions.sum(abs(column.asDouble())), lit(0.0)));
    return Step.scan(observed, size)
        .then(
            measured ->
                measured.get(size) < Numbers.FIRST_INEXACT_DOUBLE
                    ? Step.done(judge(measured.get(observed), bounds::contain))
                    : exact);
  }

  static Step<Outcome> rowCount(Kwargs kwargs, Bounds bounds) {
    Figure<Long> rows = Figure.rowsWhere(kwargs.scope());
    return Step.scan(rows).map(measured -> bounds.judge(measured.get(rows)));
  }

  static Step<Outcome> rowCountOfOther(Kwargs kwargs) {
    Dataset<Row> other =
        kwargs.table().rows().sparkSession().table(kwargs.text("other_table_name"));
    Figure<Long> rows = Figure.rowsWhere(kwargs.scope());
    return Step.scan(rows)
        .map(
            measured -> {
              long others = other.count();
              return Outcome.observed(
                  measured.get(rows) == others,
                  Json.object().put("self", measured.get(rows)).put("other", others));
            });
  }

  static Step<Outcome> shareNotNull(Kwargs kwargs) {
    Bounds bounds = Bounds.of(kwargs, DoubleType);
    Figure<Long> rows = Figure.rowsWhere(kwargs.scope());
    Figure<Long> present = Figure.rowsWhere(kwargs.column("column").column().isNotNull());
    return Step.scan(rows, present)
        .map(
            measured ->
                bounds.judge((double) measured.get(present) / Math.max(1, measured.get(rows))));
  }

  private static Step<Outcome> between(Column aggregate, Bounds bounds) {
    Figure<String> observed = observed(aggregate);
    Figure<Boolean> within = new Figure<>(bounds.contain(aggregate), Boolean.class);
    return Step.scan(observed, within)
        .map(
            measured ->
                judge(measured.get(observed), value -> Boolean.TRUE.equals(measured.find(within))));
  }

  /** For a decimal aggregate, whose type is wider than that of its column. */
  private static Step<Outcome> exactly(Column aggregate, Bounds bounds) {
    Figure<String> observed = observed(aggregate);
    return Step.scan(observed).map(measured -> judge(measured.get(observed), bounds::contain));
  }

  private static Figure<String> observed(Column aggregate) {
    return Figure.text(Json.of(List.of(aggregate.as("value"))));
  }

  private static Outcome judge(String observed, Predicate<JsonNode> isWithin) {
    JsonNode value = Json.parse(observed).path("value");
    return value.isNull() || value.asText().equals("NaN")
        ? Outcome.observed(false, NullNode.getInstance())
        : Outcome.observed(isWithin.test(value), withoutExponent(value));
  }

  /** Spark writes a sum of 24750000 as 2.475E7. */
  private static JsonNode withoutExponent(JsonNode value) {
    return value.isBigDecimal() && value.decimalValue().scale() < 0 && value.canConvertToLong()
        ? LongNode.valueOf(value.longValue())
        : value;
  }
}
