package io.oddment.core.cause;

import io.oddment.core.stats.Hashes;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers distinct tuples of codes. It holds plain arrays, since there may be millions. */
final class Combinations implements Serializable {
  private static final long serialVersionUID = 1;

  private final int width;
  private int[] tuples = {};
  private int size;

  /** Open addressing. A slot holds a tuple's number plus one, or 0. */
  private transient int @Nullable [] slots;

  Combinations(int width) {
    this.width = width;
  }

  int size() {
    return size;
  }

  int code(int number, int place) {
    return tuples[number * width + place];
  }

  /** The tuple's number, which is the next free one if the tuple is new. */
  int numberOf(int[] tuple) {
    int[] table = slots == null || 2 * size >= slots.length ? rehash() : slots;
    int slot = slotOf(table, tuple, 0);
    if (table[slot] == 0) {
      if (tuples.length < (size + 1) * width) {
        tuples = Arrays.copyOf(tuples, (size + size / 2 + 1) * width);
      }
      System.arraycopy(tuple, 0, tuples, size * width, width);
      table[slot] = ++size;
    }
    return table[slot] - 1;
  }

  private int[] rehash() {
    int[] table = new int[4 * Integer.highestOneBit(size + 1)];
    for (int number = 0; number < size; number++) {
      table[slotOf(table, tuples, number * width)] = number + 1;
    }
    slots = table;
    return table;
  }

  private int slotOf(int[] table, int[] source, int from) {
    long hash = 0;
    for (int place = 0; place < width; place++) {
      hash = Hashes.fold(hash, source[from + place]);
    }
    int slot = (int) Hashes.mix(hash) & (table.length - 1);
    while (table[slot] != 0
        && !Arrays.equals(
            tuples, (table[slot] - 1) * width, table[slot] * width, source, from, from + width)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }
}
