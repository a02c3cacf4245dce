package io.oddment.functions.detector;

import static org.apache.spark.sql.functions.broadcast;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.hash;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;
import static org.apache.spark.sql.types.DataTypes.ByteType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.ShortType;

import io.oddment.spark.catalyst.column.Columns;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;

/**
 * Attaches per-group statistics to rows, without shuffling the rows unless the statistics are big.
 */
public final class Lookup {
  private static final String GATE = "_oddment_gate";

  private Lookup() {}

  /**
   * A left join on keys where NULL matches NULL.
   *
   * <p>Adaptive execution broadcasts a side that turns out small, but by then it has started to
   * shuffle the other. So the rows first pass a gate, computed from the statistics, which lets
   * every row through but holds them back until the size is known. Both uses share one exchange,
   * and so one scan.
   *
   * @param statistics the key columns, then one other; a single row if there are no keys
   * @param fields the columns to attach, worked out once for each row of the statistics
   */
  public static Dataset<Row> attach(
      Dataset<Row> rows, List<Column> keys, Dataset<Row> statistics, List<Column> fields) {
    if (keys.isEmpty()) {
      return rows.join(broadcast(statistics.select(Columns.array(fields))), lit(true), "left");
    }
    List<Column> columns = Arrays.stream(statistics.columns()).map(functions::col).toList();
    List<Column> ownKeys = columns.subList(0, keys.size());
    // This exchange measures the finished statistics, not the partial ones of every task.
    Dataset<Row> measured = statistics.repartition(xxhash64(Columns.array(ownKeys)));
    // Always empty, but the optimiser cannot tell until it has run. Then the gate's join is
    // dropped.
    Dataset<Row> gate =
        measured.select(
            explode(when(hash(Columns.array(columns)).bitwiseAND(1).gt(1), lit(new int[] {0})))
                .as(GATE));
    Column sameGroup =
        IntStream.range(0, keys.size())
            .mapToObj(
                i -> same(keys.get(i), ownKeys.get(i), statistics.schema().fields()[i].dataType()))
            .reduce(Column::and)
            .orElseThrow();
    return rows.join(broadcast(gate), hash(keys.get(0)).equalTo(col(GATE)), "left_anti")
        .join(
            measured.select(
                Stream.concat(ownKeys.stream(), fields.stream()).toArray(Column[]::new)),
            sameGroup,
            "left");
  }

  /** A NULL-safe join on an integer has two keys, and so misses Spark's quickest hash table. */
  private static Column same(Column left, Column right, DataType type) {
    UnaryOperator<Column> widened =
        key -> coalesce(key.cast(LongType), lit(Integer.MAX_VALUE + 1L));
    return List.of(ByteType, ShortType, IntegerType).contains(type)
        ? widened.apply(left).equalTo(widened.apply(right))
        : left.eqNullSafe(right);
  }
}
