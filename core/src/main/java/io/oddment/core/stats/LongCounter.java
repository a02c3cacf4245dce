package io.oddment.core.stats;

import java.io.Serializable;
import java.util.stream.IntStream;

/** Counts per 64-bit key in two flat arrays, for loops that cannot afford to box. */
public final class LongCounter implements Serializable {
  private static final long serialVersionUID = 1;

  private long[] keys;
  private long[] counts;
  private int size;

  /** Receives a key and its count. */
  public interface Visitor {
    void visit(long key, long count);
  }

  public LongCounter() {
    this(1);
  }

  /** Starts with room for this many keys. */
  public LongCounter(int expected) {
    this.keys = new long[4 * Integer.highestOneBit(Math.max(1, expected))];
    this.counts = new long[keys.length];
  }

  /** Takes a count above zero. */
  public void add(long key, long count) {
    int slot = slotOf(key);
    if (counts[slot] == 0) {
      keys[slot] = key;
      size++;
    }
    counts[slot] += count;
    if (size * 2 > keys.length) {
      grow();
    }
  }

  public LongCounter merge(LongCounter other) {
    other.forEach(this::add);
    return this;
  }

  public long get(long key) {
    return counts[slotOf(key)];
  }

  public int size() {
    return size;
  }

  /** In no particular order. */
  public void forEach(Visitor visitor) {
    for (int slot = 0; slot < keys.length; slot++) {
      if (counts[slot] != 0) {
        visitor.visit(keys[slot], counts[slot]);
      }
    }
  }

  public long[] sortedKeys() {
    return IntStream.range(0, keys.length)
        .filter(slot -> counts[slot] != 0)
        .mapToLong(slot -> keys[slot])
        .sorted()
        .toArray();
  }

  private int slotOf(long key) {
    int mask = keys.length - 1;
    // The hash depends on the capacity. Otherwise, copying a table in slot order into a smaller one
    // would put the keys in long runs of neighbouring slots, which are slow to probe.
    int slot = (int) Hashes.mix(key + mask) & mask;
    while (counts[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    long[] oldCounts = counts;
    keys = new long[oldKeys.length * 2];
    counts = new long[oldKeys.length * 2];
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldCounts[old] != 0) {
        int slot = slotOf(oldKeys[old]);
        keys[slot] = oldKeys[old];
        counts[slot] = oldCounts[old];
      }
    }
  }
}
