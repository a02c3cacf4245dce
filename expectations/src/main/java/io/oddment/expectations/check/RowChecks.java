package io.oddment.expectations.check;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.length;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.types.DataTypes.LongType;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.expectations.kwargs.Bounds;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.scan.Step;
import io.oddment.expectations.value.Comparisons;
import io.oddment.expectations.value.Conditions;
import io.oddment.expectations.value.Json;
import io.oddment.expectations.value.Literals;
import io.oddment.spark.function.InputColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.IntegralType;

/** The expectations that judge each row by its own values. */
final class RowChecks {
  private RowChecks() {}

  /** A condition on the values of {@code column} that are not NULL. */
  static Step<Outcome> values(Kwargs kwargs, Function<InputColumn, Column> expected) {
    InputColumn column = kwargs.column("column");
    return RowCheck.ofValues(kwargs, column).expect(expected.apply(column));
  }

  static Step<Outcome> pair(Kwargs kwargs, BiFunction<InputColumn, InputColumn, Column> expected) {
    InputColumn a = kwargs.column("column_A");
    InputColumn b = kwargs.column("column_B");
    return RowCheck.ofSeveral(kwargs, List.of(a, b)).expect(expected.apply(a, b));
  }

  static Step<Outcome> several(Kwargs kwargs, Function<List<InputColumn>, Column> expected) {
    List<InputColumn> columns = kwargs.columnList();
    return RowCheck.ofSeveral(kwargs, columns).expect(expected.apply(columns));
  }

  static Step<Outcome> isNull(Kwargs kwargs, boolean wanted) {
    InputColumn column = kwargs.column("column");
    return RowCheck.ofAll(kwargs, column).expect(column.column().isNull().equalTo(wanted));
  }

  static Column between(Kwargs kwargs, InputColumn column) {
    return Bounds.of(kwargs, column.type()).requireOne().contain(column.column());
  }

  static Column lengthBetween(Kwargs kwargs, InputColumn column) {
    return Bounds.of(kwargs, LongType).requireOne().contain(length(column.column()));
  }

  static Column lengthEquals(Kwargs kwargs, InputColumn column) {
    return Bounds.exactly(kwargs.number("value")).contain(length(column.column()));
  }

  /** A set that is null asks for nothing. */
  static Column inSet(Kwargs kwargs, InputColumn column) {
    return kwargs.isNull("value_set")
        ? lit(true)
        : Comparisons.isIn(column, kwargs.list("value_set"));
  }

  static Column notInSet(Kwargs kwargs, InputColumn column) {
    return not(Comparisons.isIn(column, kwargs.list("value_set")));
  }

  static Column greater(Kwargs kwargs, InputColumn a, InputColumn b) {
    return kwargs.flag("or_equal", false)
        ? a.column().geq(b.column()).or(equal(List.of(a, b)))
        : a.column().gt(b.column());
  }

  static Column pairInSet(Kwargs kwargs, InputColumn a, InputColumn b) {
    JsonNode pairs =
        kwargs.get(
            "value_pairs_set",
            "a list of pairs",
            list ->
                list.isArray()
                    && Json.elements(list).stream()
                        .allMatch(pair -> pair.isArray() && pair.size() == 2));
    return Conditions.any(
        Json.elements(pairs).stream()
            .map(pair -> is(a, pair.get(0)).and(is(b, pair.get(1))))
            .toList());
  }

  private static Column is(InputColumn column, JsonNode value) {
    return Literals.toMatch(column.type(), value)
        .map(column.column()::eqNullSafe)
        .orElse(lit(false));
  }

  /** NULL equals NULL. */
  static Column equal(List<InputColumn> columns) {
    return Conditions.all(
        columns.stream()
            .skip(1)
            .map(other -> columns.get(0).column().eqNullSafe(other.column()))
            .toList());
  }

  static Column allDiffer(List<InputColumn> columns) {
    List<Column> differ = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      for (InputColumn earlier : columns.subList(0, i)) {
        differ.add(not(equal(List.of(earlier, columns.get(i)))));
      }
    }
    return Conditions.all(differ);
  }

  /** NULL counts as 0. Integers are added as decimals, which cannot overflow. */
  static Column sumEquals(Kwargs kwargs, List<InputColumn> columns) {
    Column sum = columns.stream().map(RowChecks::term).reduce(Column::plus).orElseThrow();
    DataType type = kwargs.table().rows().select(sum).schema().fields()[0].dataType();
    return Comparisons.equal(sum, type, kwargs.number("sum_total"));
  }

  private static Column term(InputColumn column) {
    // An INT beside a decimal would take ten of its 38 digits.
    Column zero = column.type() instanceof DecimalType ? lit(0).cast(column.type()) : lit(0);
    Column value = coalesce(column.column(), zero);
    return column.type() instanceof IntegralType ? value.cast("DECIMAL(20, 0)") : value;
  }
}
