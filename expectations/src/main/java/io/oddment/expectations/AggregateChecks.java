package io.oddment.expectations;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import io.oddment.spark.function.InputColumn;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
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

  /** Integers are summed as DOUBLE, which cannot overflow. */
  static Step<Outcome> statistic(Kwargs kwargs, UnaryOperator<Column> aggregate) {
    InputColumn column = kwargs.numericColumn();
    return between(
        aggregate.apply(column.type() instanceof DecimalType ? column.column() : column.asDouble()),
        Bounds.of(kwargs, DoubleType));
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
    Figure<String> observed = Figure.text(Json.of(List.of(aggregate.as("value"))));
    Figure<Boolean> within = new Figure<>(bounds.contain(aggregate), Boolean.class);
    return Step.scan(observed, within)
        .map(
            measured -> {
              JsonNode value = Json.parse(measured.get(observed)).path("value");
              boolean absent = value.isNull() || value.asText().equals("NaN");
              return Outcome.observed(
                  !absent && Boolean.TRUE.equals(measured.find(within)),
                  absent ? NullNode.getInstance() : withoutExponent(value));
            });
  }

  /** Spark writes a sum of 24750000 as 2.475E7. */
  private static JsonNode withoutExponent(JsonNode value) {
    return value.isBigDecimal() && value.decimalValue().scale() < 0 && value.canConvertToLong()
        ? LongNode.valueOf(value.longValue())
        : value;
  }
}
