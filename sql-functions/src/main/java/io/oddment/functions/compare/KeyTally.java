package io.oddment.functions.compare;

import io.oddment.core.compare.KeyCounts;
import io.oddment.spark.catalyst.column.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Adds up the matches of {@link KeyedRows} into the exact counts of each segment. */
final class KeyTally {
  private KeyTally() {}

  /** Returns the segment, and its counts as an array that {@link #read} understands. */
  static Dataset<Row> of(KeyedRows rows) {
    Column changed = functions.col("changed");
    Column isPair = rows.before().isNotNull().and(rows.after().isNotNull());
    List<Column> terms = new ArrayList<>();
    Stream.of(
            rows.before().isNull().and(rows.after().isNotNull()),
            rows.after().isNull().and(rows.before().isNotNull()),
            isPair.and(functions.size(changed).gt(0)),
            rows.rowsOfKey(true).gt(1),
            rows.rowsOfKey(false).gt(1))
        .forEach(condition -> terms.add(functions.when(condition, 1L)));
    Stream.of(true, false)
        .forEach(isAfter -> terms.add(functions.when(rows.hasNullKey(), rows.rowsOfKey(isAfter))));
    rows.comparedNames()
        .forEach(name -> terms.add(functions.when(functions.array_contains(changed, name), 1L)));
    List<Column> sums =
        terms.stream()
            .map(term -> functions.coalesce(functions.sum(term), functions.lit(0L)))
            .toList();
    return rows.matches()
        .withColumn("changed", rows.changedColumns())
        .groupBy(Columns.array(rows.groups()))
        .agg(functions.array(Columns.array(sums)).as("counts"))
        .select(Columns.pack(rows.groups()), functions.col("counts"));
  }

  /** Takes no counts for a segment in which nothing differs. */
  static KeyCounts read(long[] counts, List<String> compared) {
    PrimitiveIterator.OfLong next =
        LongStream.concat(Arrays.stream(counts), LongStream.generate(() -> 0)).iterator();
    long added = next.nextLong();
    long removed = next.nextLong();
    long changed = next.nextLong();
    KeyCounts.Both duplicates = new KeyCounts.Both(next.nextLong(), next.nextLong());
    KeyCounts.Both nulls = new KeyCounts.Both(next.nextLong(), next.nextLong());
    Map<String, Long> values = new LinkedHashMap<>();
    compared.forEach(name -> values.put(name, next.nextLong()));
    return new KeyCounts(added, removed, changed, duplicates, nulls, values);
  }
}
