package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.row.Lazily;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.execution.ExternalAppendOnlyUnsafeRowArray;

/** Rows kept for a task in Spark's managed memory, which spills to disk under pressure. */
final class RowStore implements Iterable<InternalRow> {
  private static final int ROWS_ON_HEAP = 4096;

  private final ExternalAppendOnlyUnsafeRowArray rows = create();

  void add(InternalRow row) {
    rows.add((UnsafeRow) row);
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  void clear() {
    rows.clear();
  }

  @Override
  public Iterator<InternalRow> iterator() {
    scala.collection.Iterator<UnsafeRow> stored = rows.generateIterator();
    return Lazily.untilNull(() -> stored.hasNext() ? stored.next() : null);
  }

  /** Spark's lines differ in which byte limits follow the row counts; all are left unlimited. */
  private static ExternalAppendOnlyUnsafeRowArray create() {
    Constructor<?> shortest =
        Arrays.stream(ExternalAppendOnlyUnsafeRowArray.class.getConstructors())
            .min(Comparator.comparingInt(Constructor::getParameterCount))
            .orElseThrow();
    Object[] limits =
        Arrays.stream(shortest.getParameterTypes())
            .map(type -> type == long.class ? (Object) Long.MAX_VALUE : (Object) Integer.MAX_VALUE)
            .toArray();
    limits[0] = ROWS_ON_HEAP;
    try {
      return (ExternalAppendOnlyUnsafeRowArray) shortest.newInstance(limits);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("This Spark's row buffer is not as expected", e);
    }
  }
}
