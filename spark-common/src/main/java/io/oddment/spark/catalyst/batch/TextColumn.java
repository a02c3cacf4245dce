package io.oddment.spark.catalyst.batch;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** A text column of a batch. Where Parquet kept a dictionary, each entry is decoded only once. */
final class TextColumn {
  private static final int MOST_ENTRIES = 1024;

  private final int ordinal;
  private final TextMemo<String> texts = new TextMemo<>(text -> text);
  private final @Nullable String[] entries = new String[MOST_ENTRIES];
  private @Nullable ColumnVector vector;
  private @Nullable WritableColumnVector entryIds;

  TextColumn(int ordinal) {
    this.ordinal = ordinal;
  }

  void open(ColumnarBatch batch) {
    vector = batch.column(ordinal);
    entryIds =
        vector instanceof WritableColumnVector writable && writable.hasDictionary()
            ? writable.getDictionaryIds()
            : null;
    // Spark does not tell when the dictionary changes, but it is never within a batch.
    Arrays.fill(entries, null);
  }

  @Nullable String get(int row) {
    ColumnVector values = requireNonNull(vector);
    if (values.isNullAt(row)) {
      return null;
    }
    int id = entryIds == null ? MOST_ENTRIES : entryIds.getDictId(row);
    if (id >= MOST_ENTRIES) {
      return texts.apply(values.getUTF8String(row));
    }
    if (entries[id] == null) {
      entries[id] = texts.apply(values.getUTF8String(row));
    }
    return entries[id];
  }
}
