package io.oddment.core.profile;

import io.oddment.core.stats.LongCounter;
import io.oddment.core.stats.Ranks;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Counts numbers exactly while few differ, and beyond that by their leading bits. The result does
 * not depend on their order.
 */
final class Histogram implements Serializable {
  private static final long serialVersionUID = 1;

  /** Values that span a factor of ten then fall in bins some 3% wide. */
  private static final int BINS = 127;

  /**
   * The low bits of a double that each level drops. Levels in between are left out, since they
   * would seldom merge enough bins.
   */
  private static final int[] DROPPED = {0, 36, 40, 43, 45, 46, 47, 48, 49, 50, 51, 52, 54, 56, 58};

  private int level;
  private transient LongCounter counts = new LongCounter();

  /** Takes a finite number other than zero. */
  void add(double value) {
    add(
        Double.doubleToRawLongBits(
            Math.abs(value) < Double.MIN_NORMAL ? Math.copySign(Double.MIN_NORMAL, value) : value),
        1);
  }

  void merge(Histogram other) {
    if (other.level > level) {
      moveTo(other.level);
    }
    other.counts.forEach(this::add);
  }

  boolean isExact() {
    return level == 0;
  }

  /** The bins, with one more for the zeros. Their middles are held between the extremes. */
  Bins bins(long zeros, double min, double max) {
    long half = (1L << DROPPED[level]) >>> 1;
    double[] middles = new double[counts.size() + (zeros > 0 ? 1 : 0)];
    int[] filled = {0};
    counts.forEach((key, count) -> middles[filled[0]++] = Double.longBitsToDouble(key | half));
    Arrays.sort(middles);
    long[] sizes = new long[middles.length];
    for (int i = 0; i < middles.length; i++) {
      sizes[i] =
          middles[i] == 0 ? zeros : counts.get(Double.doubleToRawLongBits(middles[i]) ^ half);
      middles[i] = Ranks.middle(middles[i], min, max) + 0.0;
    }
    return new Bins(middles, sizes);
  }

  private void add(long key, long count) {
    counts.add(key & (-1L << DROPPED[level]), count);
    if (counts.size() > BINS) {
      moveTo(level + 1);
    }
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
