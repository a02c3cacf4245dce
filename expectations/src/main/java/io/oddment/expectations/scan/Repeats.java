package io.oddment.expectations.scan;

import static org.apache.spark.sql.functions.lit;

import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.row.Shipped;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Which of a column's 64-bit hashes occur more than once. A row with a hash of its own has a value
 * of its own, and sorting hashes is many times cheaper than grouping values.
 *
 * @param singles the rows with a hash of their own
 * @param hashes the other rows' hashes, or null if there are too many to list
 */
record Repeats(long singles, @Nullable List<Long> hashes) implements Serializable {
  static final Repeats UNKNOWN = new Repeats(0, null);

  private static final int MOST_LISTED = 10_000;
  private static final int HASHES_PER_TASK = 1 << 20;

  /** Searches each of these BIGINT columns, whose NULLs are skipped, in one scan. */
  static List<Repeats> find(Dataset<Row> table, List<Column> hashes, long rows) {
    int columns = hashes.size();
    int parts = (int) (rows / HASHES_PER_TASK) + 1;
    Repeats[] found = new Repeats[columns];
    Arrays.fill(found, new Repeats(0, List.of()));
    Rows.read(table.select(Columns.array(hashes)))
        .mapPartitions(
            each -> Lazily.untilNull(() -> each.hasNext() ? gather(each, columns, parts) : null))
        .flatMapToPair(List::iterator)
        .groupByKey(columns * parts)
        .mapValues(blocks -> Shipped.of(among(blocks, MOST_LISTED / parts + 1)))
        .collect()
        .forEach(
            part -> found[part._1() / parts] = found[part._1() / parts].plus(part._2().open()));
    return List.of(found);
  }

  /** Reads a bounded number of rows into numbered blocks. */
  private static List<Tuple2<Integer, long[]>> gather(
      Iterator<InternalRow> rows, int columns, int parts) {
    HashBlocks[] blocks =
        Stream.generate(() -> new HashBlocks(parts)).limit(columns).toArray(HashBlocks[]::new);
    for (int read = 0; read < HASHES_PER_TASK && rows.hasNext(); read += columns) {
      InternalRow row = rows.next();
      for (int column = 0; column < columns; column++) {
        if (!row.isNullAt(column)) {
          blocks[column].add(row.getLong(column));
        }
      }
    }
    return IntStream.range(0, columns)
        .boxed()
        .flatMap(column -> blocks[column].finish(column * parts))
        .toList();
  }

  private static Repeats among(Iterable<long[]> blocks, int mostListed) {
    long[] sorted =
        HashBlocks.atMostTwice(
            StreamSupport.stream(blocks.spliterator(), false).flatMapToLong(Arrays::stream));
    List<Long> repeated =
        IntStream.range(1, sorted.length)
            .filter(i -> sorted[i] == sorted[i - 1])
            .limit(mostListed + 1)
            .mapToObj(i -> sorted[i])
            .toList();
    return repeated.size() > mostListed
        ? UNKNOWN
        : new Repeats(sorted.length - 2L * repeated.size(), repeated);
  }

  private Repeats plus(Repeats other) {
    return hashes == null || other.hashes == null
        ? UNKNOWN
        : new Repeats(
            singles + other.singles,
            Stream.concat(hashes.stream(), other.hashes.stream()).toList());
  }

  boolean isEmpty() {
    return hashes != null && hashes.isEmpty();
  }

  /** True for the rows that are not among the {@link #singles}. */
  Column include(Column hash) {
    return hashes == null ? lit(true) : hash.isInCollection(hashes);
  }
}
