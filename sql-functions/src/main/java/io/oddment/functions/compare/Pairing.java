package io.oddment.functions.compare;

import static java.util.Objects.requireNonNull;

import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import java.util.Iterator;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Matches the rows of one key, which come in order of their hashes. Equal rows cancel out, and the
 * rest are paired one to one or left alone, so a repeated key never multiplies rows.
 *
 * <p>It reads the hash, whether the key has a NULL, the baseline's row and the input's row, of
 * which one is NULL. It returns each match as those two rows. For a key that is repeated or has a
 * NULL, it also returns its rows in each table.
 */
record Pairing(StructType before, StructType after) implements Stage.GroupFunction {
  private static final int HASH = 0;
  private static final int HAS_NULL = 1;
  private static final int BEFORE = 2;
  private static final int AFTER = 3;

  StructType output() {
    return new StructType()
        .add("before", before)
        .add("after", after)
        .add("rows_before", DataTypes.LongType)
        .add("rows_after", DataTypes.LongType);
  }

  @Override
  public Function<Stage.Group, Iterator<InternalRow>> open() {
    return group -> Lazily.untilNull(new Key(group.rows())::next);
  }

  /** Equal rows of one table, for which the other has no equal. */
  private static final class Surplus {
    private final InternalRow row;
    private final boolean isAfter;
    private long count;

    Surplus(InternalRow row, boolean isAfter, long count) {
      this.row = row;
      this.isAfter = isAfter;
      this.count = count;
    }

    InternalRow take() {
      count--;
      return row;
    }
  }

  private final class Key {
    private final Iterator<InternalRow> rows;
    private @Nullable InternalRow row;
    private @Nullable Surplus first;
    private @Nullable Surplus second;
    private final boolean hasNull;
    private long rowsBefore;
    private long rowsAfter;
    private boolean isReported;

    Key(Iterator<InternalRow> rows) {
      InternalRow start = rows.next();
      this.rows = rows;
      this.row = start;
      this.hasNull = start.getBoolean(HAS_NULL);
    }

    @Nullable InternalRow next() {
      second = second == null || second.count == 0 ? nextSurplus() : second;
      if (first == null || first.count == 0) {
        first = second;
        second = nextSurplus();
      }
      if (first == null) {
        return report();
      }
      InternalRow other = second != null && second.isAfter != first.isAfter ? second.take() : null;
      return first.isAfter
          ? Rows.of(other, first.take(), null, null)
          : Rows.of(first.take(), other, null, null);
    }

    private @Nullable Surplus nextSurplus() {
      while (row != null) {
        long hash = row.getLong(HASH);
        InternalRow kept = null;
        long balance = 0;
        for (;
            row != null && row.getLong(HASH) == hash;
            row = rows.hasNext() ? rows.next() : null) {
          boolean isAfter = row.isNullAt(BEFORE);
          if (balance == 0) {
            kept =
                (isAfter
                        ? row.getStruct(AFTER, after.size())
                        : row.getStruct(BEFORE, before.size()))
                    .copy();
          }
          balance += isAfter ? 1 : -1;
          rowsAfter += isAfter ? 1 : 0;
          rowsBefore += isAfter ? 0 : 1;
        }
        if (balance != 0) {
          return new Surplus(requireNonNull(kept), balance > 0, Math.abs(balance));
        }
      }
      return null;
    }

    private @Nullable InternalRow report() {
      if (isReported || (!hasNull && rowsBefore <= 1 && rowsAfter <= 1)) {
        return null;
      }
      isReported = true;
      return Rows.of(null, null, rowsBefore, rowsAfter);
    }
  }
}
