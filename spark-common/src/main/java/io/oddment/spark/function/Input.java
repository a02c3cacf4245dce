package io.oddment.spark.function;

import io.oddment.spark.catalyst.binding.AnalysisErrors;
import io.oddment.spark.catalyst.column.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** A table that a function was given, and the look-up of its columns by name. */
public final class Input {
  private final String function;
  private final String role;
  private final Dataset<Row> rows;
  private final List<InputColumn> columns = new ArrayList<>();
  private final boolean caseSensitive;

  public Input(String function, String role, Dataset<Row> rows) {
    this.function = function;
    this.role = role;
    this.rows = rows;
    this.caseSensitive =
        Boolean.parseBoolean(rows.sparkSession().conf().get("spark.sql.caseSensitive"));
    StructField[] fields = rows.schema().fields();
    for (Column column : Columns.of(rows)) {
      StructField field = fields[columns.size()];
      columns.add(
          new InputColumn(List.of(field.name()), column, field.dataType(), field.metadata()));
    }
  }

  public Dataset<Row> rows() {
    return rows;
  }

  public List<InputColumn> columns() {
    return Collections.unmodifiableList(columns);
  }

  /** Each struct is followed by its fields. */
  public List<InputColumn> columnsAndFields() {
    return columns.stream().flatMap(Input::withFields).toList();
  }

  private static Stream<InputColumn> withFields(InputColumn column) {
    return Stream.concat(Stream.of(column), fieldsOf(column).stream().flatMap(Input::withFields));
  }

  public boolean has(String name) {
    return columns.stream().anyMatch(column -> sameName(column.name(), name));
  }

  public boolean sameName(String a, String b) {
    return caseSensitive ? a.equals(b) : a.equalsIgnoreCase(b);
  }

  public boolean isCaseSensitive() {
    return caseSensitive;
  }

  /** Whether a column is the one at a path, or a field of it. */
  public boolean isWithin(InputColumn column, List<String> path) {
    List<String> own = column.path();
    return path.size() <= own.size()
        && IntStream.range(0, path.size()).allMatch(i -> sameName(path.get(i), own.get(i)));
  }

  /** The distinct columns that an argument names. */
  public List<InputColumn> resolve(String argument, ColumnNames names) {
    Map<List<String>, InputColumn> found = new LinkedHashMap<>();
    for (String text : names.texts()) {
      for (String reference : has(text) ? List.of(text) : ColumnNames.split(text)) {
        InputColumn column = resolve(argument, reference);
        found.putIfAbsent(column.path(), column);
      }
    }
    return List.copyOf(found.values());
  }

  /** Like {@link #resolve}, but nothing if there is no such top-level column. */
  public Optional<InputColumn> find(String reference) {
    boolean exists =
        has(reference)
            || Columns.parseReference(reference)
                .filter(path -> path.size() > 1 && has(path.get(0)))
                .isPresent();
    return exists ? Optional.of(resolve(reference, reference)) : Optional.empty();
  }

  /** The column with exactly this name or, failing that, the one that it refers to. */
  public InputColumn resolve(String argument, String reference) {
    List<String> path =
        has(reference)
            ? List.of(reference)
            : Columns.parseReference(reference)
                .filter(names -> !names.isEmpty())
                .orElse(List.of(reference));
    return resolve(argument, path);
  }

  public InputColumn resolve(String argument, List<String> path) {
    InputColumn column = pick(argument, path, path.get(0), columns);
    for (String name : path.subList(1, path.size())) {
      column = pick(argument, path, name, fieldsOf(column));
    }
    return column;
  }

  /** This table's column of the same name as another table's, which must be of the same kind. */
  public InputColumn counterpart(String argument, InputColumn other) {
    InputColumn own = resolve(argument, other.path());
    boolean alike =
        (own.isNumeric() && other.isNumeric())
            || (own.isTemporal() && other.isTemporal())
            || (own.isText() && other.isText())
            || own.type().sql().equals(other.type().sql());
    if (!alike) {
      throw error(
          argument
              + " column "
              + Values.show(own.name())
              + " is "
              + own.type().sql()
              + " in the "
              + role
              + " but "
              + other.type().sql()
              + " in the input. CAST one of them.");
    }
    return own;
  }

  /** The fields of a struct; none for another type. */
  public static List<InputColumn> fieldsOf(InputColumn parent) {
    StructField[] fields =
        parent.type() instanceof StructType struct ? struct.fields() : new StructField[0];
    return Arrays.stream(fields)
        .map(
            field ->
                new InputColumn(
                    Stream.concat(parent.path().stream(), Stream.of(field.name())).toList(),
                    parent.column().getField(field.name()),
                    field.dataType(),
                    field.metadata()))
        .toList();
  }

  private InputColumn pick(
      String argument, List<String> path, String name, List<InputColumn> among) {
    List<InputColumn> matches =
        among.stream().filter(column -> sameName(column.outputName(), name)).toList();
    if (matches.size() == 1) {
      return matches.get(0);
    }
    String wanted = String.join(".", path);
    String start = argument + " names " + Values.show(wanted) + ", but the " + role + " has ";
    throw error(
        matches.isEmpty()
            ? start
                + "no such column. "
                + Suggestions.forName(
                    wanted, InputColumn.names(among.isEmpty() ? columns : among), "columns")
            : start
                + matches.size()
                + " such columns. Give them different names inside TABLE(SELECT ...).");
  }

  private RuntimeException error(String message) {
    return AnalysisErrors.raise(function + ": " + message);
  }
}
