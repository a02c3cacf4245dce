package io.oddment.functions.kmeans;

import io.oddment.spark.function.Call;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A column of the input, or a field of one of its structs, that could be a feature.
 *
 * @param whyLeftOut null if it is one. Identifiers show only in the rows, so they are still in here
 */
record Candidate(InputColumn column, @Nullable String whyLeftOut) {
  /** Every column and field, in the input's order. Takes columns that have the role of a label. */
  static List<Candidate> allOf(Call call, List<InputColumn> labels) {
    List<InputColumn> named = call.columns(KMeansArguments.FEATURES);
    List<InputColumn> excluded = call.columns(KMeansArguments.EXCLUDE);
    List<InputColumn> groups = call.groups();
    Input input = call.input();
    Optional<List<InputColumn>> baseline =
        call.has(Parameters.BASELINE)
            ? Optional.of(
                leaves(call.table(Parameters.BASELINE), call.table(Parameters.BASELINE).columns()))
            : Optional.empty();
    List<Candidate> candidates = new ArrayList<>();
    for (InputColumn column : leaves(input, input.columns())) {
      String why = null;
      if (call.has(KMeansArguments.FEATURES)) {
        why = isWithin(column, named) ? null : "It is not named in features.";
      } else if (isWithin(column, excluded)) {
        why = "It is named in exclude.";
      } else if (isWithin(column, groups)) {
        why = "It is named in group_by.";
      } else if (isWithin(column, labels)) {
        why = "It is the label.";
      } else if (column.isTemporal()) {
        why = "A time counts only if it is named in features.";
      } else if (column.type() instanceof StructType) {
        why = "Its fields do not each have a name of their own.";
      } else if (!column.isNumeric() && !Features.isCategory(column)) {
        why = "Its type has no distance. Derive a number or text from it inside TABLE(SELECT ...).";
      } else if (column.path().size() > 1) {
        why = whyFieldIsLeftOut(input, column, baseline);
      }
      candidates.add(new Candidate(column, why));
    }
    return candidates;
  }

  /** The columns, with each struct replaced by its fields, if those can be told apart by name. */
  static List<InputColumn> leaves(Input input, List<InputColumn> columns) {
    List<InputColumn> leaves = new ArrayList<>();
    for (InputColumn column : columns) {
      if (column.type() instanceof StructType struct && hasDistinctNames(input, struct)) {
        leaves.addAll(
            leaves(
                input,
                Arrays.stream(struct.fields()).map(field -> fieldOf(column, field)).toList()));
      } else {
        leaves.add(column);
      }
    }
    return leaves;
  }

  /** Nobody asked for a field that is picked by default, so one that cannot be read is no error. */
  private static @Nullable String whyFieldIsLeftOut(
      Input input, InputColumn field, Optional<List<InputColumn>> baseline) {
    String parent = field.path().get(0);
    if (input.has(field.name())
        || input.columns().stream().filter(column -> input.sameName(column.name(), parent)).count()
            > 1) {
      return "Another column has the same name.";
    }
    Predicate<InputColumn> isCounterpart =
        other ->
            input.sameName(other.name(), field.name())
                && other.path().size() > 1
                && other.isNumeric() == field.isNumeric()
                && other.isText() == field.isText()
                && Features.isCategory(other) == Features.isCategory(field);
    return baseline.isPresent() && baseline.get().stream().noneMatch(isCounterpart)
        ? "The baseline has no such field."
        : null;
  }

  private static boolean hasDistinctNames(Input input, StructType struct) {
    String[] names = struct.fieldNames();
    return names.length > 0
        && IntStream.range(0, names.length)
            .noneMatch(
                i -> IntStream.range(0, i).anyMatch(j -> input.sameName(names[i], names[j])));
  }

  private static InputColumn fieldOf(InputColumn parent, StructField field) {
    return new InputColumn(
        Stream.concat(parent.path().stream(), Stream.of(field.name())).toList(),
        parent.column().getField(field.name()),
        field.dataType(),
        field.metadata());
  }

  private static boolean isWithin(InputColumn column, List<InputColumn> others) {
    List<String> path = column.path();
    return others.stream()
        .map(InputColumn::path)
        .anyMatch(
            other -> other.size() <= path.size() && other.equals(path.subList(0, other.size())));
  }
}
