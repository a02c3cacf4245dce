package io.oddment.functions.compare;

import static java.util.Objects.requireNonNull;

import io.oddment.core.profile.WatchedColumn;
import io.oddment.functions.profile.WatchedColumns;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The two tables of a comparison, and the columns of each that are compared. */
final class Sides {
  static final Parameter<Argument.Table> BASELINE =
      Parameter.table("baseline", "the table to compare the input with, as TABLE(...)").required();
  static final Parameter<ColumnNames> KEY =
      Parameter.columns("key", "the columns that identify a row in both tables");
  static final Parameter<ColumnNames> COLUMNS =
      Parameter.columns("columns", "the columns to compare; a struct stands for its fields too")
          .orComputed("every column");
  static final Parameter<Double> TOLERANCE =
      Parameter.notNegative(
              "tolerance", "the amount by which two numbers may differ and still be equal")
          .orElse(0.0);

  /** A column of the input with its namesake in the baseline. */
  record Pair(InputColumn now, InputColumn before) {}

  private final Input now;
  private final Input before;
  private final List<Pair> groups;
  private final WatchedColumns ofNow;
  private final WatchedColumns ofBefore;

  /** Takes the input's group columns. */
  Sides(Call call, List<InputColumn> groupColumns) {
    this.now = call.input();
    this.before = call.table(BASELINE);
    this.groups =
        groupColumns.stream()
            .map(group -> new Pair(group, before.counterpart(Parameters.GROUP_BY.name(), group)))
            .toList();
    List<List<String>> chosen = pathsInEither(call, COLUMNS);
    List<List<String>> excluded = pathsInEither(call, WatchedColumns.EXCLUDE);
    List<List<String>> placing = groupColumns.stream().map(InputColumn::path).toList();
    this.ofNow = new WatchedColumns(call, now, chosen, excluded, placing);
    this.ofBefore = new WatchedColumns(call, before, chosen, excluded, placing);
  }

  Input now() {
    return now;
  }

  Input before() {
    return before;
  }

  List<Pair> groups() {
    return groups;
  }

  WatchedColumns ofNow() {
    return ofNow;
  }

  WatchedColumns ofBefore() {
    return ofBefore;
  }

  /** The compared columns and fields that both tables have, in the input's order. */
  List<Pair> shared() {
    Map<String, InputColumn> earlier = byName();
    ofBefore.columns().forEach(column -> earlier.put(column.name(), column));
    return ofNow.columns().stream()
        .filter(column -> earlier.containsKey(column.name()))
        .map(column -> new Pair(column, requireNonNull(earlier.get(column.name()))))
        .toList();
  }

  /** The baseline's columns, spelt as the input spells them. */
  List<WatchedColumn> describedBefore() {
    Map<String, InputColumn> later = byName();
    ofNow.columns().forEach(column -> later.put(column.name(), column));
    return ofBefore.layout().columns().stream()
        .map(
            column ->
                later.containsKey(column.name())
                    ? new WatchedColumn(
                        requireNonNull(later.get(column.name())).name(),
                        column.type(),
                        column.kind())
                    : column)
        .toList();
  }

  private Map<String, InputColumn> byName() {
    return now.isCaseSensitive() ? new TreeMap<>() : new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  }

  /** A column may be named that only one table has. The input reports a name that neither has. */
  private List<List<String>> pathsInEither(Call call, Parameter<ColumnNames> parameter) {
    List<String> references =
        call.find(parameter).map(ColumnNames::texts).orElse(List.of()).stream()
            .flatMap(
                text ->
                    now.has(text) || before.has(text)
                        ? Stream.of(text)
                        : ColumnNames.split(text).stream())
            .toList();
    return references.stream()
        .map(
            reference ->
                (lacks(now, reference) && !lacks(before, reference) ? before : now)
                    .resolve(parameter.name(), reference)
                    .path())
        .toList();
  }

  private static boolean lacks(Input table, String reference) {
    List<String> path =
        table.has(reference)
            ? List.of(reference)
            : Columns.parseReference(reference).orElse(List.of(reference));
    List<InputColumn> among = table.columns();
    for (String name : path) {
      Optional<InputColumn> found =
          among.stream().filter(column -> table.sameName(column.outputName(), name)).findFirst();
      if (found.isEmpty()) {
        return true;
      }
      among = Input.fieldsOf(found.get());
    }
    return false;
  }
}
