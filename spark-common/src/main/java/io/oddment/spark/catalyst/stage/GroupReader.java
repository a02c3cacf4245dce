package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.row.Lazily;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Iterator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BaseOrdering;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a sorted partition into groups, and remembers the rows that still await their annotation.
 */
final class GroupReader implements Stage.Group {
  private final Iterator<InternalRow> source;

  private final boolean remembers;
  private final UnsafeProjection keys;
  private final UnsafeProjection arguments;
  private final BaseOrdering groupOrder;
  private final ArrayDeque<InternalRow> unanswered = new ArrayDeque<>();
  private final RowStore store = new RowStore();

  private InternalRow first = InternalRow.empty();
  private @Nullable InternalRow firstOfNextGroup;
  private Iterator<InternalRow> remaining = Collections.emptyIterator();
  private boolean started;

  GroupReader(Iterator<InternalRow> source, StageLayout layout, boolean remembers) {
    this.source = source;

    this.remembers = remembers;
    this.keys = layout.projectGroups();
    this.arguments = layout.projectArguments();
    this.groupOrder = layout.groupOrder();
  }

  boolean nextGroup() {
    remaining.forEachRemaining(skipped -> {});
    store.clear();
    if (!started && source.hasNext()) {
      firstOfNextGroup = source.next().copy();
    }
    started = true;
    if (firstOfNextGroup == null) {
      return false;
    }
    first = firstOfNextGroup;
    remaining = Lazily.untilNull(this::nextInGroup);
    return true;
  }

  InternalRow key() {
    return keys.apply(first);
  }

  InternalRow takeUnanswered() {
    return unanswered.remove();
  }

  @Override
  public Iterable<InternalRow> stored() {
    remaining.forEachRemaining(store::add);
    return () -> Lazily.map(store.iterator(), arguments::apply);
  }

  @Override
  public Iterator<InternalRow> rows() {
    return Lazily.map(
        store.isEmpty() ? remaining : store.iterator(),
        row -> {
          if (remembers) {
            unanswered.add(row.copy());
          }
          return arguments.apply(row);
        });
  }

  private @Nullable InternalRow nextInGroup() {
    InternalRow row = firstOfNextGroup;
    firstOfNextGroup = null;
    if (row != null || !source.hasNext()) {
      return row;
    }
    row = source.next();
    if (groupOrder.compare(first, row) == 0) {
      return row;
    }
    firstOfNextGroup = row.copy();
    return null;
  }
}
