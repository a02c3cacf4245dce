package io.oddment.functions.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.oddment.functions.profile.WatchedColumns;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The rows of two tables that do not cancel out under their key, matched one to one. */
final class KeyedRows {
  private final Sides sides;
  private final List<Sides.Pair> keys = new ArrayList<>();
  private final List<Sides.Pair> compared;
  private final Map<Sides.Pair, CommonType> types = new IdentityHashMap<>();
  private final double tolerance;
  private final Dataset<Row> matches;

  /** A row belongs to its group, so the group columns are part of the key. */
  KeyedRows(Call call, Sides sides, Parameter<ColumnNames> key) {
    this.sides = sides;
    this.tolerance = call.get(Sides.TOLERANCE);
    for (InputColumn column : call.columns(key)) {
      if (!Columns.canSort(column.type())) {
        throw call.wrongType(
            key,
            column,
            "of a type that can be sorted",
            "Choose other columns, or CAST it inside TABLE(SELECT ...).");
      }
      keys.add(new Sides.Pair(column, sides.before().resolve(key.name(), column.path())));
    }
    this.compared =
        sides.shared().stream()
            .filter(
                pair ->
                    keys.stream()
                        .noneMatch(
                            other ->
                                Collections.indexOfSubList(pair.now().path(), other.now().path())
                                    == 0))
            .toList();
    Stream.of(keys, compared)
        .flatMap(List::stream)
        .forEach(pair -> types.put(pair, CommonType.of(pair, sides.now().rows())));
    this.matches = match();
  }

  Dataset<Row> matches() {
    return matches;
  }

  List<Column> groups() {
    return Stage.groupOutputs(sides.groups().size());
  }

  /** The key's columns, under the input's names. */
  List<Column> key() {
    List<Column> all = Stage.groupOutputs(sides.groups().size() + keys.size());
    return IntStream.range(0, keys.size())
        .mapToObj(i -> all.get(sides.groups().size() + i).as(keys.get(i).now().outputName()))
        .toList();
  }

  Column hasNullKey() {
    return anyIsNull(
        Stage.groupOutputs(sides.groups().size() + keys.size()).stream()
            .skip(sides.groups().size())
            .toList());
  }

  Column before() {
    return Stage.output("before");
  }

  Column after() {
    return Stage.output("after");
  }

  /** The rows of a key in one table. NULL but in the one report of a key that is not sound. */
  Column rowsOfKey(boolean isAfter) {
    return Stage.output(isAfter ? "rows_after" : "rows_before");
  }

  List<String> comparedNames() {
    return compared.stream().map(pair -> pair.now().name()).toList();
  }

  /**
   * The names of the columns that differ, in the table's order; none unless both rows are there.
   */
  Column changedColumns() {
    List<Column> names = new ArrayList<>(List.of(functions.lit(null).cast(DataTypes.StringType)));
    compared.forEach(pair -> names.add(functions.when(differs(pair), pair.now().name())));
    return functions.filter(
        functions.array(Columns.array(names)),
        name -> name.isNotNull().and(before().isNotNull()).and(after().isNotNull()));
  }

  private Column differs(Sides.Pair pair) {
    Column now = fieldOf(after(), pair.now());
    Column earlier = fieldOf(before(), pair.before());
    if (areStructs(pair)) {
      return now.isNull().notEqual(earlier.isNull());
    }
    CommonType type = typeOf(pair);
    Column differs = functions.not(type.asValue(now).eqNullSafe(type.asValue(earlier)));
    return type.isNumeric() && tolerance > 0
        ? differs.and(functions.not(type.areWithin(tolerance, now, earlier)))
        : differs;
  }

  private Dataset<Row> match() {
    Column after = wholeRow(sides.now(), sides.ofNow(), Sides.Pair::now);
    Column before = wholeRow(sides.before(), sides.ofBefore(), Sides.Pair::before);
    Pairing pairing = new Pairing(typeIn(sides.before(), before), typeIn(sides.now(), after));
    Dataset<Row> both =
        select(sides.now(), Sides.Pair::now, functions.lit(null).cast(pairing.before()), after)
            .union(
                select(
                    sides.before(),
                    Sides.Pair::before,
                    before,
                    functions.lit(null).cast(pairing.after())));
    List<Column> fields = Columns.of(both);
    int leading = sides.groups().size() + keys.size();
    return Stage.over(both)
        .groupedBy(fields.subList(0, leading))
        .sortedBy(List.of(fields.get(leading)))
        .reading(fields.subList(leading, fields.size()))
        .summarize(pairing.output(), pairing);
  }

  /** The groups, the key, and then what {@link Pairing} reads. */
  private Dataset<Row> select(
      Input table, Function<Sides.Pair, InputColumn> own, Column before, Column after) {
    List<Column> key =
        keys.stream().map(pair -> typeOf(pair).asKey(own.apply(pair).column())).toList();
    List<Column> hashed = new ArrayList<>(List.of(functions.lit(0)));
    for (Sides.Pair pair : compared) {
      Column value = own.apply(pair).column();
      hashed.add(value.isNull());
      if (!areStructs(pair)) {
        hashed.add(typeOf(pair).hashable(value));
      }
    }
    List<Column> selected = new ArrayList<>();
    sides.groups().forEach(pair -> selected.add(own.apply(pair).convertedTo(pair.now())));
    selected.addAll(key);
    Collections.addAll(
        selected, functions.xxhash64(Columns.array(hashed)), anyIsNull(key), before, after);
    return table.rows().select(Columns.array(selected));
  }

  /** The table's columns that hold its key or something that is compared. */
  private Column wholeRow(
      Input table, WatchedColumns chosen, Function<Sides.Pair, InputColumn> own) {
    Set<String> wanted =
        Stream.concat(chosen.columns().stream(), keys.stream().map(own))
            .map(column -> column.path().get(0))
            .collect(toSet());
    return functions.struct(
        Columns.array(
            table.columns().stream()
                .filter(column -> wanted.contains(column.name()))
                .map(column -> column.column().as(column.name()))
                .toList()));
  }

  private CommonType typeOf(Sides.Pair pair) {
    return requireNonNull(types.get(pair));
  }

  private static StructType typeIn(Input table, Column row) {
    return (StructType) table.rows().select(row).schema().fields()[0].dataType().asNullable();
  }

  /** The fields of two structs are compared on their own. */
  private static boolean areStructs(Sides.Pair pair) {
    return pair.now().type() instanceof StructType && pair.before().type() instanceof StructType;
  }

  private static Column fieldOf(Column row, InputColumn column) {
    return column.path().stream().reduce(row, Column::getField, (first, second) -> second);
  }

  private static Column anyIsNull(List<Column> columns) {
    return columns.stream().map(Column::isNull).reduce(Column::or).orElseThrow();
  }
}
