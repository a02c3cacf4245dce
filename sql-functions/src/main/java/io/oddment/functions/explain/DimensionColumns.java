package io.oddment.functions.explain;

import io.oddment.core.cause.Causes;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.StructType;

/** The columns that are named as dimensions, or else those that may turn out to be categories. */
final class DimensionColumns {
  private DimensionColumns() {}

  static List<InputColumn> of(Call call) {
    return call.has(ExplainChange.DIMENSIONS) ? named(call) : candidates(call);
  }

  /** The baseline's column that names its periods. */
  static Optional<InputColumn> period(Call call) {
    Input baseline = call.table(ExplainChange.BASELINE);
    Optional<List<InputColumn>> named =
        call.find(ExplainChange.BASELINE_BY)
            .map(names -> baseline.resolve(ExplainChange.BASELINE_BY.name(), names));
    if (named.isPresent() && named.get().size() != 1) {
      throw call.error("baseline_by must name one column. Combine them inside TABLE(SELECT ...).");
    }
    Optional<InputColumn> period = named.map(columns -> columns.get(0));
    if (period.isPresent() && isAmong(period.get(), call.groups(), baseline)) {
      throw call.error(
          "baseline_by and group_by both name "
              + Values.show(period.get().name())
              + ". Remove it from one of them.");
    }
    return period;
  }

  private static List<InputColumn> named(Call call) {
    List<InputColumn> columns = call.columns(ExplainChange.DIMENSIONS);
    if (columns.size() > Causes.MOST_DIMENSIONS) {
      throw call.error(
          "dimensions names "
              + columns.size()
              + " columns, but the limit is "
              + Causes.MOST_DIMENSIONS
              + ". Name fewer.");
    }
    for (InputColumn column : columns) {
      if (!isDiscrete(column) && !column.isNumeric() && !column.isTemporal()) {
        throw call.wrongType(
            ExplainChange.DIMENSIONS,
            column,
            "text, booleans, numbers or times",
            "Name a field of it, or CAST it inside TABLE(SELECT ...).");
      }
      if (isAmong(column, call.groups(), call.input())
          || isAmong(column, period(call).stream().toList(), call.input())) {
        throw call.error(
            "dimensions names "
                + Values.show(column.name())
                + ", which group_by or baseline_by names too. Remove it from one of them.");
      }
    }
    return columns;
  }

  private static List<InputColumn> candidates(Call call) {
    Input input = call.input();
    Input baseline = call.table(ExplainChange.BASELINE);
    List<InputColumn> taken = new ArrayList<>(call.groups());
    taken.addAll(call.columns(ExplainChange.VALUE));
    taken.addAll(call.columns(ExplainChange.PER));
    period(call).ifPresent(taken::add);
    List<InputColumn> ofBaseline = fields(baseline.columns(), baseline);
    return fields(input.columns(), input).stream()
        .filter(column -> isDiscrete(column) && !isAmong(column, taken, input))
        .filter(
            column -> ofBaseline.stream().anyMatch(other -> isCounterpart(column, other, input)))
        .toList();
  }

  /** The columns, with structs replaced by their fields. A filter cannot name an ambiguous one. */
  private static List<InputColumn> fields(List<InputColumn> columns, Input table) {
    return columns.stream()
        .filter(
            column ->
                columns.stream()
                        .filter(other -> table.sameName(other.name(), column.name()))
                        .count()
                    == 1)
        .flatMap(
            column ->
                column.type() instanceof StructType
                    ? fields(Input.fieldsOf(column), table).stream()
                    : Stream.of(column))
        .toList();
  }

  private static boolean isDiscrete(InputColumn column) {
    return column.isText() || column.isInteger() || column.type() instanceof BooleanType;
  }

  private static boolean isCounterpart(InputColumn column, InputColumn other, Input table) {
    return isAmong(column, List.of(other), table)
        && isDiscrete(other)
        && column.isText() == other.isText()
        && column.isInteger() == other.isInteger();
  }

  /** True if it is one of the others, or a field of one. */
  private static boolean isAmong(InputColumn column, List<InputColumn> others, Input table) {
    return others.stream().anyMatch(other -> table.isWithin(column, other.path()));
  }
}
