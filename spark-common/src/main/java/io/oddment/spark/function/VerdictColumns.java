package io.oddment.spark.function;

import static org.apache.spark.sql.functions.lit;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Where some rows have each {@link VerdictColumn} of one verdict. If their detector is known, only
 * the columns that it added count, so a user's own {@code cluster_id} stays the user's.
 */
public final class VerdictColumns {
  private final Input rows;
  private final InputColumn flag;
  private final String prefix;
  private final Set<VerdictColumn> added;

  private VerdictColumns(Input rows, InputColumn flag, String prefix, Set<VerdictColumn> added) {
    this.rows = rows;
    this.flag = flag;
    this.prefix = prefix;
    this.added = added;
  }

  /** The verdict that goes with a flag, which may have been renamed or stored. */
  public static VerdictColumns of(Input rows, InputColumn flag, Optional<Provenance> provenance) {
    Set<VerdictColumn> added =
        provenance.flatMap(VerdictColumns::addedBy).orElse(EnumSet.allOf(VerdictColumn.class));
    Optional<String> ofName = VerdictColumn.FLAG.prefixIn(flag.name());
    VerdictColumns byName = new VerdictColumns(rows, flag, ofName.orElse(""), added);
    // The name comes first, since a table may store all the columns under another prefix.
    return provenance
        .filter(call -> ofName.isEmpty() || !byName.hasMoreThanFlag())
        .map(call -> call.arguments().path(Parameters.PREFIX.name()).asText())
        .map(recorded -> new VerdictColumns(rows, flag, recorded, added))
        .filter(VerdictColumns::hasMoreThanFlag)
        .orElse(byName);
  }

  /** The verdict in the output of a detector, as it returned it. */
  public static VerdictColumns ofOutput(String reader, Dataset<Row> output) {
    Input rows = new Input(reader, "output", output);
    InputColumn flag = flagOf(rows).orElseThrow();
    return of(rows, flag, Provenance.of(flag.metadata()));
  }

  /** The last flag that has a detector's name for it, or else the last that was renamed. */
  public static Optional<InputColumn> flagOf(Input rows) {
    List<InputColumn> booleans =
        rows.columns().stream()
            .filter(column -> column.type().equals(VerdictColumn.FLAG.type()))
            .toList();
    return Stream.concat(
            booleans.stream().filter(column -> Provenance.of(column.metadata()).isPresent()),
            booleans.stream()
                .filter(column -> VerdictColumn.FLAG.prefixIn(column.name()).isPresent()))
        .reduce((first, last) -> last);
  }

  public Optional<InputColumn> find(VerdictColumn column) {
    if (column == VerdictColumn.FLAG) {
      return Optional.of(flag);
    }
    return has(column)
        ? Optional.of(rows.resolve("the verdict", prefix + column.label()))
        : Optional.empty();
  }

  public boolean has(VerdictColumn column) {
    return column == VerdictColumn.FLAG
        || (added.contains(column) && rows.has(prefix + column.label()));
  }

  /** The column in its own type, or NULL if the rows lack it. */
  public Column get(VerdictColumn column) {
    return find(column).map(InputColumn::column).orElse(lit(null)).cast(column.type());
  }

  /** Those of the columns that the rows have, each under its name without the prefix. */
  public List<Column> labelled(List<VerdictColumn> columns) {
    return columns.stream()
        .filter(this::has)
        .map(column -> get(column).as(column.label()))
        .toList();
  }

  /** Whether a column is part of the verdict, and not of what was judged. */
  public boolean includes(InputColumn column) {
    return column.name().equals(flag.name())
        || added.stream()
            .filter(
                each ->
                    !VerdictColumn.MEASURE.contains(each) && each != VerdictColumn.BASELINE_VALUE)
            .anyMatch(each -> rows.sameName(column.name(), prefix + each.label()));
  }

  private boolean hasMoreThanFlag() {
    return added.stream().anyMatch(column -> column != VerdictColumn.FLAG && has(column));
  }

  private static Optional<Set<VerdictColumn>> addedBy(Provenance call) {
    boolean hasDetails = call.arguments().path(Parameters.DETAILS.name()).asBoolean();
    return Detector.named(call.detector())
        .map(
            detector -> {
              List<String> names = List.of(detector.added().fieldNames());
              Set<VerdictColumn> added = EnumSet.allOf(VerdictColumn.class);
              added.removeIf(column -> !names.contains(column.label()));
              added.addAll(hasDetails ? VerdictColumn.DETAILS : List.of());
              return added;
            });
  }
}
