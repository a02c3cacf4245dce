package io.oddment.core.profile;

import io.oddment.core.stats.LongCounter;
import io.oddment.core.stats.Ranks;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts each number exactly while few are distinct. Beyond that it puts numbers with the same
 * leading bits in one bin. The result does not depend on the order of the numbers.
 */
final class Histogram implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most bins. With this many, values that span a factor of ten get bins about 3% wide. */
  private static final int BINS = 127;

  /**
   * How many low bits of a double are dropped at each {@code level}. The numbers in between are
   * skipped, since they would seldom merge enough bins.
   */
  private static final int[] DROPPED = {0, 36, 40, 43, 45, 46, 47, 48, 49, 50, 51, 52, 54, 56, 58};

  private int level;

  /**
   * The first {@link #BINS} numbers are only listed, which for a period with few rows costs far
   * less than counting them in a hash table.
   */
  private transient double[] listed = {};

  private transient int size;
  private transient @Nullable LongCounter counts;

  /** Takes a finite number other than zero. */
  void add(double value) {
    double normal =
        Math.abs(value) < Double.MIN_NORMAL ? Math.copySign(Double.MIN_NORMAL, value) : value;
    if (counts != null || size == BINS) {
      count(Double.doubleToRawLongBits(normal), 1);
      return;
    }
    listed = size < listed.length ? listed : Arrays.copyOf(listed, Math.min(BINS, 4 * size + 8));
    listed[size++] = normal;
  }

  void merge(Histogram other) {
    if (other.level > level) {
      moveTo(other.level);
    }
    if (other.counts != null) {
      other.counts.forEach(this::count);
    }
    for (int i = 0; i < other.size; i++) {
      add(other.listed[i]);
    }
  }

  /** A copy whose bins are no finer than another's. */
  Histogram asCoarseAs(Histogram other) {
    Histogram copy = new Histogram();
    if (other.level > 0) {
      copy.moveTo(other.level);
    }
    copy.merge(this);
    return copy;
  }

  boolean isExact() {
    return level == 0;
  }

  /**
   * The bins, with one more for the zeros. A bin's value is its midpoint, clamped between {@code
   * min} and {@code max}.
   */
  Bins bins(long zeros, double min, double max) {
    long half = (1L << DROPPED[level]) >>> 1;
    double[] values = new double[(counts == null ? size : counts.size()) + (zeros > 0 ? 1 : 0)];
    System.arraycopy(listed, 0, values, 0, size);
    if (counts != null) {
      int[] filled = {0};
      counts.forEach((key, count) -> values[filled[0]++] = Double.longBitsToDouble(key | half));
    }
    Arrays.sort(values);
    double[] middles = new double[values.length];
    long[] sizes = new long[values.length];
    int bins = 0;
    for (int i = 0; i < values.length; i++) {
      bins += i > 0 && values[i] == values[i - 1] ? 0 : 1;
      middles[bins - 1] = Ranks.middle(values[i], min, max) + 0.0;
      sizes[bins - 1] +=
          values[i] == 0
              ? zeros
              : counts == null ? 1 : counts.get(Double.doubleToRawLongBits(values[i]) ^ half);
    }
    return new Bins(Arrays.copyOf(middles, bins), Arrays.copyOf(sizes, bins));
  }

  private void count(long key, long count) {
    LongCounter counter = counter();
    counter.add(key & (-1L << DROPPED[level]), count);
    if (counter.size() > BINS) {
      moveTo(level + 1);
    }
  }

  private LongCounter counter() {
    if (counts == null) {
      counts = new LongCounter();
      for (int i = 0; i < size; i++) {
        counts.add(Double.doubleToRawLongBits(listed[i]), 1);
      }
      listed = new double[0];
      size = 0;
    }
    return counts;
  }

  private void moveTo(int next) {
    LongCounter finer = counter();
    counts = new LongCounter();
    level = next;
    finer.forEach(this::count);
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    int bins = counts == null ? 0 : counts.size();
    ByteBuffer bytes =
        ByteBuffer.allocate(1 + Double.BYTES * size + 2 * Long.BYTES * bins).put((byte) size);
    for (int i = 0; i < size; i++) {
      bytes.putDouble(listed[i]);
    }
    if (counts != null) {
      counts.forEach((key, count) -> bytes.putLong(key).putLong(count));
    }
    out.writeObject(bytes.array());
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    ByteBuffer bytes = ByteBuffer.wrap((byte[]) in.readObject());
    size = bytes.get();
    listed = new double[size];
    Arrays.setAll(listed, i -> bytes.getDouble());
    while (bytes.hasRemaining()) {
      counter().add(bytes.getLong(), bytes.getLong());
    }
  }
}
