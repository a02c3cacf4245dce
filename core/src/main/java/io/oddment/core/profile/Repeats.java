package io.oddment.core.profile;

import io.oddment.core.stats.Hashes;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;

/**
 * Counts distinct values, and those of them that occur more than once, from their hashes.
 *
 * <p>It keeps every hash until there are too many, or until so many repeat that a sample estimates
 * their number well. From then on it keeps a sample: the hashes that start with enough zero bits.
 * Adding a value never lowers either count, so the number of zero bits that is reached, and hence
 * the result, does not depend on the order of the values.
 */
final class Repeats implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * With more repeated values than this, the sample is halved. About 500 then remain, so their
   * number is estimated to about 4%.
   */
  static final int MOST_REPEATED = 1023;

  /** This flag and {@link #REPEATED} are the two low bits of a slot. The other 62 hold the hash. */
  private static final long TAKEN = 1;

  private static final long REPEATED = 2;

  private final int capacity;
  private int zeroBits;
  private transient long[] slots = new long[4];
  private transient int size;
  private transient int repeated;

  /** Takes the most hashes to keep. */
  Repeats(int capacity) {
    this.capacity = capacity;
  }

  void add(long hash) {
    put((hash & ~REPEATED) | TAKEN);
  }

  void merge(Repeats other) {
    if (other.zeroBits > zeroBits) {
      zeroBits = other.zeroBits;
      rebuild(slots.length);
    }
    putAll(other.slots);
  }

  double distinct() {
    return Math.scalb((double) size, zeroBits);
  }

  /** The share of the distinct values that occur more than once. It is exactly 0 for a key. */
  double duplicateRate() {
    return (double) repeated / size;
  }

  /** Equal for equal sets of values. */
  long fingerprint() {
    long sum = 0;
    for (long slot : slots) {
      sum += slot & ~REPEATED;
    }
    return sum;
  }

  long bytes() {
    return (long) Long.BYTES * slots.length;
  }

  private void putAll(long[] entries) {
    for (long entry : entries) {
      if (entry != 0) {
        put(entry);
      }
    }
  }

  private void put(long entry) {
    if (Long.numberOfLeadingZeros(entry) < zeroBits) {
      return;
    }
    int slot = slotOf(entry);
    long before = slots[slot];
    if ((before & REPEATED) != 0) {
      return;
    }
    slots[slot] = before == 0 ? entry : entry | REPEATED;
    size += before == 0 ? 1 : 0;
    repeated += (slots[slot] & REPEATED) != 0 ? 1 : 0;
    if (size > capacity || repeated > MOST_REPEATED) {
      zeroBits++;
      rebuild(slots.length);
    } else if (size > slots.length / 2) {
      rebuild(2 * slots.length);
    }
  }

  private int slotOf(long entry) {
    long key = entry | REPEATED;
    int mask = slots.length - 1;
    // The hash depends on the length. Otherwise, copying a table in slot order into a smaller one
    // would put the entries in long runs of neighbouring slots, which are slow to probe.
    int slot = (int) Hashes.fold(mask, key) & mask;
    while (slots[slot] != 0 && (slots[slot] | REPEATED) != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void rebuild(int length) {
    long[] entries = slots;
    clear(length);
    putAll(entries);
  }

  private void clear(int length) {
    slots = new long[length];
    size = 0;
    repeated = 0;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    ByteBuffer entries = ByteBuffer.allocate(Long.BYTES * size);
    for (long slot : slots) {
      if (slot != 0) {
        entries.putLong(slot);
      }
    }
    out.writeObject(entries.array());
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    ByteBuffer entries = ByteBuffer.wrap((byte[]) in.readObject());
    clear(4 * Integer.highestOneBit(Math.max(1, entries.remaining() / Long.BYTES - 1)));
    while (entries.hasRemaining()) {
      put(entries.getLong());
    }
  }
}
