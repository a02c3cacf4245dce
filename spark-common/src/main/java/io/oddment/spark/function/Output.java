package io.oddment.spark.function;

import static java.util.stream.Collectors.joining;

import io.oddment.spark.function.OutputColumn.Fixed;
import io.oddment.spark.function.OutputColumn.Run;
import io.oddment.spark.function.OutputColumn.Varying;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The declared columns of a table function, in order. Both its help and its schema come from them.
 * The meanings stay out of the schema, because users store results and their metadata.
 */
public record Output(List<Entry> entries) {
  /** The type of a column that holds a time of the series. */
  public static final String TIME_TYPE = "that of order_by";

  public static final Output EMPTY = new Output(List.of());

  /** The start of an output that has a row for each row of the input. */
  public static final Output INPUT =
      EMPTY.addRun("the input's columns", "as in the input", "each row of the input, unchanged");

  /** The start of an output that has rows of its own for each group. */
  public static final Output GROUPS =
      EMPTY.addRun(
          "the group_by columns",
          "as in the input",
          "the group that the row is about, if group_by is given");

  /**
   * A column, and when it is returned.
   *
   * @param condition the argument that it comes with, as a call writes it; null if it always comes
   */
  public record Entry(OutputColumn column, @Nullable String condition) {
    /** The column's meaning, after the condition if there is one. */
    public String description() {
      return (condition == null ? "" : "only with " + condition + ": ") + column.meaning();
    }
  }

  public Output {
    entries = List.copyOf(entries);
  }

  public Output add(String name, DataType type, String meaning) {
    return add(new Fixed(DataTypes.createStructField(name, type, true), meaning));
  }

  public Output add(VerdictColumn column, String meaning) {
    return add(new Fixed(column.field(), meaning));
  }

  public Output add(Output more) {
    return new Output(Stream.concat(entries.stream(), more.entries.stream()).toList());
  }

  private Output add(OutputColumn column) {
    return add(new Output(List.of(new Entry(column, null))));
  }

  public Output addNotNull(String name, DataType type, String meaning) {
    return add(new Fixed(DataTypes.createStructField(name, type, false), meaning));
  }

  /** Adds a column whose type depends on the call, and so is given in words. */
  public Output addVarying(String name, String type, String meaning) {
    return add(new Varying(name, type, meaning));
  }

  /** Adds columns that the call names. The function selects them itself, so no schema has them. */
  public Output addRun(String which, String types, String meaning) {
    return add(new Run(which, types, meaning));
  }

  /** Says that all these columns come only with an argument, such as {@code details => true}. */
  public Output onlyWith(String argument) {
    return new Output(entries.stream().map(entry -> new Entry(entry.column(), argument)).toList());
  }

  /** The names of the function's own columns, which are all but the runs, conditional or not. */
  public List<String> names() {
    return own().map(OutputColumn::name).toList();
  }

  /** Gives those names to one value each. */
  public List<Column> named(List<Column> values) {
    List<String> names = names();
    return IntStream.range(0, names.size()).mapToObj(i -> values.get(i).as(names.get(i))).toList();
  }

  /** The function's own columns, if none has a varying type. */
  public StructType schema() {
    return schemaWith(
        name -> {
          throw new IllegalStateException("The type of " + name + " depends on the call.");
        });
  }

  /** The function's own columns, given the type that the varying ones have in this call. */
  public StructType schema(DataType varying) {
    return schemaWith(name -> DataTypes.createStructField(name, varying, true));
  }

  String describe() {
    return entries.stream()
        .map(
            entry ->
                "* %s (%s) - %s"
                    .formatted(
                        entry.column().name(), entry.column().sqlType(), entry.description()))
        .collect(joining("\n"));
  }

  private StructType schemaWith(Function<String, StructField> varying) {
    return new StructType(
        own()
            .map(each -> each instanceof Fixed fixed ? fixed.field() : varying.apply(each.name()))
            .toArray(StructField[]::new));
  }

  private Stream<OutputColumn> own() {
    return entries.stream().map(Entry::column).filter(column -> !(column instanceof Run));
  }
}
