package io.oddment.spark.detector;

import static org.apache.spark.sql.functions.broadcast;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import io.oddment.spark.catalyst.Columns;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Attaches per-group statistics to rows, without shuffling the rows unless the statistics are big.
 */
public final class Lookup {
  private Lookup() {}

  /**
   * A left join on keys where NULL matches NULL.
   *
   * <p>Adaptive execution broadcasts a side that turns out small, but by then it has started to
   * shuffle the other. So the rows first join a one-row gate computed from the statistics, which
   * holds them back until the size is known. Both uses share one exchange, and so one scan.
   *
   * @param statistics the key columns, then one other; a single row if there are no keys
   */
  public static Dataset<Row> attach(Dataset<Row> rows, List<Column> keys, Dataset<Row> statistics) {
    if (keys.isEmpty()) {
      return rows.join(broadcast(statistics), lit(true), "left");
    }
    List<Column> columns = Arrays.stream(statistics.columns()).map(functions::col).toList();
    Column content = xxhash64(Columns.array(columns));
    // This exchange measures the finished statistics, not the partial ones of every task.
    Dataset<Row> measured =
        statistics.repartition(xxhash64(Columns.array(columns.subList(0, keys.size()))));
    Dataset<Row> gate = measured.agg(count(when(content.gt(0), 1)).as("_oddment_gate"));
    Column sameGroup =
        IntStream.range(0, keys.size())
            .mapToObj(i -> keys.get(i).eqNullSafe(columns.get(i)))
            .reduce(Column::and)
            .orElseThrow();
    return rows.join(broadcast(gate), col("_oddment_gate").geq(0))
        .join(measured, sameGroup, "left");
  }
}
