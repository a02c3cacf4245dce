package io.oddment.expectations.scan;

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
import io.oddment.expectations.result.ResultFormat;
import io.oddment.expectations.value.Json;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.column.GroupKeys;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.InputColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Counts the distinct values of several keys at once, exactly. One scan finds the {@link Repeats},
 * and only the rows that may repeat are then grouped.
 */
public final class Frequencies {
  /**
   * Columns whose values are counted together.
   *
   * @param considered the rows that count
   * @param listed how many of the commonest values are wanted; 0 if only those that repeat matter
   */
  public record Key(List<InputColumn> columns, Column considered, int listed) {
    /** The values of a column that are not NULL. */
    public static Key of(InputColumn column) {
      return new Key(List.of(column), column.column().isNotNull(), 0);
    }

    public Key where(Column condition) {
      return new Key(columns, considered.and(condition), listed);
    }

    public Key listing(int values) {
      return new Key(columns, considered, values);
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

  /** Each example is a {@code value} and its {@code count}, the commonest first. */
  public record Counts(long rows, long distinct, long repeated, List<JsonNode> examples) {
    public static final Counts NONE = new Counts(0, 0, 0, List.of());

    Counts withSingles(long singles) {
      return new Counts(rows + singles, distinct + singles, repeated, examples);
    }
  }

  private Frequencies() {}

  public static Map<Key, Counts> count(Dataset<Row> table, List<Key> all, long rows) {
    List<Key> keys = all.stream().filter(key -> key.listed() == 0).toList();
    List<Column> hashes =
        keys.stream().map(key -> when(key.considered(), key.hash(table))).toList();
    List<Repeats> repeats = keys.isEmpty() ? List.of() : Repeats.find(table, hashes, rows);
    Map<Key, Column> doubtful = new LinkedHashMap<>();
    all.stream()
        .filter(key -> key.listed() > 0)
        .forEach(key -> doubtful.put(key, key.considered()));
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
    all.forEach(key -> counts.putIfAbsent(key, Counts.NONE));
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
    Object[] listing =
        IntStream.range(0, keys.size()).filter(k -> keys.get(k).listed() > 0).boxed().toArray();
    int examples = keys.stream().mapToInt(Key::listed).reduce(ResultFormat.MOST_LISTED, Math::max);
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
            Examples.of(examples, repeats.or(keyNumber.isin(listing)), col("count"), example)
                .as("examples"))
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
