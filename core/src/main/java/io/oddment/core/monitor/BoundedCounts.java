package io.oddment.core.monitor;

import io.oddment.core.stats.LongCounter;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;

/**
 * Counts 64-bit keys in bounded space, with a result that does not depend on their order. When
 * there are too many it goes on to the next level, at which each key is made coarser or left out.
 */
abstract class BoundedCounts implements Serializable {
  private static final long serialVersionUID = 1;

  /** Stands for a key that a level leaves out. */
  static final long NONE = Long.MIN_VALUE;

  private final int capacity;
  private int level;
  private transient LongCounter counts = new LongCounter();

  BoundedCounts(int capacity) {
    this.capacity = capacity;
  }

  /** The key at a level, which must follow from the key at any level before. */
  abstract long at(long key, int level);

  final void add(long key, long count) {
    long kept = at(key, level);
    if (kept != NONE) {
      counts.add(kept, count);
      if (counts.size() > capacity) {
        moveTo(level + 1);
      }
    }
  }

  final void merge(BoundedCounts other) {
    if (other.level > level) {
      moveTo(other.level);
    }
    other.counts.forEach(this::add);
  }

  final int level() {
    return level;
  }

  final LongCounter counts() {
    return counts;
  }

  private void moveTo(int next) {
    LongCounter finer = counts;
    counts = new LongCounter();
    level = next;
    finer.forEach(this::add);
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    ByteBuffer pairs = ByteBuffer.allocate(2 * Long.BYTES * counts.size());
    counts.forEach((key, count) -> pairs.putLong(key).putLong(count));
    out.writeObject(pairs.array());
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    counts = new LongCounter();
    for (ByteBuffer pairs = ByteBuffer.wrap((byte[]) in.readObject()); pairs.hasRemaining(); ) {
      counts.add(pairs.getLong(), pairs.getLong());
    }
  }
}
