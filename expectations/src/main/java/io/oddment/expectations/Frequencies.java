package io.oddment.expectations;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.inline;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import io.oddment.core.OddmentException;
import io.oddment.core.Wording;
import io.oddment.spark.catalyst.Columns;
import io.oddment.spark.catalyst.Stage;
import io.oddment.spark.function.InputColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** The expectations about distinct values. One scan and one shuffle count them for all. */
final class Frequencies {
  private static final int MOST_EXAMPLES = 200;

  /** Which rows are left out of a count. */
  enum Ignored {
    ALL_VALUES_ARE_MISSING,
    ANY_VALUE_IS_MISSING,
    NEVER
  }

  /** Columns whose values are counted together. */
  record Key(List<InputColumn> columns, Ignored ignored) {
    Column considered() {
      Stream<Column> present = columns.stream().map(column -> column.column().isNotNull());
      return ignored == Ignored.NEVER
          ? lit(true)
          : present
              .reduce(ignored == Ignored.ANY_VALUE_IS_MISSING ? Column::and : Column::or)
              .orElseThrow();
    }
  }

  /** Each example is a repeated value and its {@code count}. */
  record Counts(long rows, long distinct, long repeated, List<JsonNode> examples) {
    static final Counts NONE = new Counts(0, 0, 0, List.of());
  }

  private Frequencies() {}

  static Check unique(Kwargs kwargs) {
    return noRepeats(
        kwargs, new Key(List.of(kwargs.column("column")), Ignored.ALL_VALUES_ARE_MISSING));
  }

  static Check compoundUnique(Kwargs kwargs) {
    List<InputColumn> columns =
        kwargs.list("column_list").stream()
            .map(name -> kwargs.table().resolve("column_list", name.asText()))
            .toList();
    if (columns.isEmpty()) {
      throw new OddmentException(
          "column_list is empty. Name the columns that are unique together.");
    }
    String ignored =
        kwargs.choice(
            "ignore_row_if",
            Arrays.stream(Ignored.values()).map(Wording::label).toArray(String[]::new));
    return noRepeats(kwargs, new Key(columns, Ignored.valueOf(ignored.toUpperCase(Locale.ROOT))));
  }

  static Check distinctCount(Kwargs kwargs) {
    Bounds bounds = Bounds.of(kwargs, LongType);
    return new Counted(
        new Key(List.of(kwargs.column("column")), Ignored.ALL_VALUES_ARE_MISSING),
        (rows, counts) ->
            Outcome.observed(
                bounds.contain((double) counts.distinct()), LongNode.valueOf(counts.distinct())));
  }

  /** Each row is repeated for every key, with NULL in the columns that the key lacks. */
  static Map<Key, Counts> count(Dataset<Row> table, List<Key> keys) {
    List<InputColumn> columns =
        keys.stream().flatMap(key -> key.columns().stream()).distinct().toList();
    Column[] copies = new Column[keys.size()];
    Column example = lit(null).cast(StringType);
    for (int k = 0; k < keys.size(); k++) {
      Key key = keys.get(k);
      List<Column> fields = new ArrayList<>(List.of(when(key.considered(), k)));
      columns.forEach(
          column ->
              fields.add(
                  key.columns().contains(column)
                      ? column.column()
                      : lit(null).cast(column.type())));
      copies[k] = struct(Columns.array(Stage.asGroupOutputs(fields)));
      List<Column> own =
          key.columns().stream()
              .map(
                  column ->
                      Stage.groupOutputs(columns.size() + 1)
                          .get(columns.indexOf(column) + 1)
                          .as(column.name()))
              .toList();
      Column value = own.size() == 1 ? own.get(0) : struct(Columns.array(own));
      example =
          when(
                  Stage.groupOutputs(1).get(0).equalTo(k),
                  Json.of(List.of(value.as("value"), col("count"))))
              .otherwise(example);
    }
    List<Column> fields = Stage.groupOutputs(columns.size() + 1);
    Dataset<Row> values =
        table
            .select(inline(array(copies)))
            .where(fields.get(0).isNotNull())
            .groupBy(Columns.array(fields))
            .count();
    Column repeats = col("count").gt(1);
    Map<Key, Counts> counts = new HashMap<>();
    keys.forEach(key -> counts.put(key, Counts.NONE));
    values
        .groupBy(fields.get(0))
        .agg(
            sum("count"),
            functions.count(lit(1)),
            sum(when(repeats, col("count")).otherwise(0)),
            Examples.of(MOST_EXAMPLES, col("count"), when(repeats, example)))
        .collectAsList()
        .forEach(
            row ->
                counts.put(
                    keys.get(row.getInt(0)),
                    new Counts(
                        row.getLong(1),
                        row.getLong(2),
                        row.getLong(3),
                        Examples.read(row.get(4)))));
    return counts;
  }

  private static Check noRepeats(Kwargs kwargs, Key key) {
    double mostly = kwargs.mostly();
    ResultFormat format = kwargs.format();
    return new Counted(
        key,
        (rows, counts) ->
            Outcome.ofRows(rows, OptionalLong.of(counts.rows()), counts.repeated(), mostly)
                .listing(
                    format,
                    counts.examples().stream()
                        .flatMap(
                            value ->
                                Stream.generate(() -> value)
                                    .limit(
                                        Math.min(format.examples(), value.path("count").asLong())))
                        .limit(format.examples())
                        .toList()));
  }

  private record Counted(Key key, BiFunction<Long, Counts, Outcome> judge) implements Check {
    @Override
    public List<Column> firstScan() {
      return List.of(functions.count(lit(1)));
    }

    @Override
    public Optional<Key> frequencies() {
      return Optional.of(key);
    }

    @Override
    public Outcome outcome(Measured measured) {
      return judge.apply(measured.count(0), requireNonNull(measured.frequencies()));
    }
  }
}
