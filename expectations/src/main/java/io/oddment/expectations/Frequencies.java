package io.oddment.expectations;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.inline;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.column.GroupKeys;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.InputColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Counts the distinct values of several keys at once, exactly. One scan finds the {@link Repeats},
 * and only the rows that may repeat are then grouped.
 */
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

    /** Equal for rows that GROUP BY would put together. Values of other types are left to it. */
    Column hash(Dataset<Row> table) {
      if (columns.size() == 1 && List.of(IntegerType, LongType).contains(columns.get(0).type())) {
        // Identifiers mostly come in order, and so sort far faster than their hashes would.
        return coalesce(columns.get(0).column().cast(LongType), lit(Long.MIN_VALUE));
      }
      List<Column> flat =
          InputColumn.columns(
              columns.stream()
                  .filter(column -> column.isNumeric() || column.isText() || column.isTemporal())
                  .toList());
      return xxhash64(GroupKeys.of(table, flat));
    }
  }

  /** Each example is a repeated value and its {@code count}. */
  record Counts(long rows, long distinct, long repeated, List<JsonNode> examples) {
    static final Counts NONE = new Counts(0, 0, 0, List.of());

    Counts withSingles(long singles) {
      return new Counts(rows + singles, distinct + singles, repeated, examples);
    }
  }

  private Frequencies() {}

  static Map<Key, Counts> count(Dataset<Row> table, List<Key> keys, long rows) {

    List<Column> hashes =
        keys.stream().map(key -> when(key.considered(), key.hash(table))).toList();
    List<Repeats> repeats = Repeats.find(table, hashes, rows);
    Map<Key, Column> doubtful = new LinkedHashMap<>();
    for (int k = 0; k < keys.size(); k++) {
      if (!repeats.get(k).isEmpty()) {
        doubtful.put(
            keys.get(k), keys.get(k).considered().and(repeats.get(k).include(hashes.get(k))));
      }
    }
    Map<Key, Counts> counts = doubtful.isEmpty() ? new HashMap<>() : group(table, doubtful);
    for (int k = 0; k < keys.size(); k++) {
      counts.put(
          keys.get(k),
          counts.getOrDefault(keys.get(k), Counts.NONE).withSingles(repeats.get(k).singles()));
    }
    return counts;
  }

  /**
   * Each row is repeated for every key that selects it, with NULL in the columns that the key
   * lacks.
   */
  private static Map<Key, Counts> group(Dataset<Row> table, Map<Key, Column> selections) {
    List<Key> keys = List.copyOf(selections.keySet());
    List<InputColumn> columns =
        keys.stream().flatMap(key -> key.columns().stream()).distinct().toList();
    List<Column> fields = Stage.groupOutputs(columns.size() + 1);
    Column keyNumber = fields.get(0);
    Column[] copies = new Column[keys.size()];
    Column example = lit(null).cast(StringType);
    for (int k = 0; k < keys.size(); k++) {
      Key key = keys.get(k);
      List<Column> copy = new ArrayList<>(List.of(when(selections.get(key), k)));
      columns.forEach(
          column ->
              copy.add(
                  key.columns().contains(column)
                      ? column.column()
                      : lit(null).cast(column.type())));
      copies[k] = struct(Columns.array(Stage.asGroupOutputs(copy)));
      List<Column> own =
          key.columns().stream()
              .map(column -> fields.get(columns.indexOf(column) + 1).as(column.name()))
              .toList();
      Column value = own.size() == 1 ? own.get(0) : struct(Columns.array(own));
      example =
          when(keyNumber.equalTo(k), Json.of(List.of(value.as("value"), col("count"))))
              .otherwise(example);
    }
    Column repeats = col("count").gt(1);
    Map<Key, Counts> counts = new HashMap<>();
    // Spark's generator costs as much as the grouping itself, so one key goes without.
    (keys.size() == 1
            ? table.select(copies[0].as("copy")).select("copy.*")
            : table.select(inline(array(copies))))
        .where(keyNumber.isNotNull())
        .groupBy(Columns.array(fields))
        .count()
        .groupBy(keyNumber.as("key"))
        .agg(
            sum("count").as("rows"),
            functions.count(lit(1)).as("distinct"),
            sum(when(repeats, col("count")).otherwise(0)).as("repeated"),
            Examples.of(MOST_EXAMPLES, repeats, col("count"), example).as("examples"))
        .collectAsList()
        .forEach(
            row ->
                counts.put(
                    keys.get(row.<Integer>getAs("key")),
                    new Counts(
                        row.<Long>getAs("rows"),
                        row.<Long>getAs("distinct"),
                        row.<Long>getAs("repeated"),
                        Examples.read(row.getAs("examples")))));
    return counts;
  }
}
