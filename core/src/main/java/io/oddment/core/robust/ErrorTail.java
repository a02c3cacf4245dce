package io.oddment.core.robust;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The size of error that a series reaches by itself about once in ten thousand readings.
 *
 * <p>Real errors are heavy-tailed, so this extends the power law through the 90th and 99th
 * percentiles by two more decades. On Gaussian errors that gives 6.3 deviations. Sizes are counted
 * in logarithmic bins, and old counts fade.
 */
final class ErrorTail {
  private static final int BIN_BITS = 3;
  private static final int OCTAVES = 40;
  private static final int BINS = (2 * OCTAVES) << BIN_BITS;
  private static final int FRACTION_BITS = 52 - BIN_BITS;
  private static final long FIRST_BIN =
      Double.doubleToLongBits(Math.scalb(1.0, -OCTAVES)) >>> FRACTION_BITS;

  /**
   * Counts are halved at this total, which leaves about a hundred errors beyond the 99th
   * percentile.
   */
  private static final double MEMORY = 16_384;

  /** Growth per decade beyond about this would mean infinite variance: faults, and not a tail. */
  private static final double STEEPEST_DECADE = 3;

  private final double[] counts = new double[BINS];
  private double unit;
  private double total;

  private int highest;

  void add(double size) {
    if (unit == 0) {
      // Not a round multiple, so that rounded readings do not land on the edges of bins.
      unit = size * Math.E;
    }
    long bin = size == 0 ? 0 : (Double.doubleToLongBits(size / unit) >>> FRACTION_BITS) - FIRST_BIN;
    int clamped = (int) Math.max(0, Math.min(BINS - 1, bin));
    counts[clamped]++;
    highest = Math.max(highest, clamped);
    if (++total >= MEMORY) {
      Arrays.setAll(counts, i -> counts[i] / 2);
      total /= 2;
    }
  }

  /** The limit, given the resolution below which percentiles say nothing about the tail's slope. */
  double limit(double resolution) {
    double high = Math.max(exceededBy(0.1), resolution);
    double extreme = Math.max(exceededBy(0.01), high);
    return high == 0 ? 0 : extreme * Math.pow(Math.min(extreme / high, STEEPEST_DECADE), 2);
  }

  private double exceededBy(double share) {
    double remaining = share * total;
    for (int bin = highest; bin > 0; bin--) {
      if (counts[bin] > remaining) {
        double upper = edge(bin + 1);
        return unit * (upper - (upper - edge(bin)) * remaining / counts[bin]);
      }
      remaining -= counts[bin];
    }
    return 0;
  }

  private static double edge(int bin) {
    return Double.longBitsToDouble((FIRST_BIN + bin) << FRACTION_BITS);
  }

  void write(StateOutput out) {
    int lowest =
        IntStream.range(1, BINS).filter(bin -> counts[bin] > 0).findFirst().orElse(highest);
    out.doubles(unit, total).longs(lowest).doubles(Arrays.copyOfRange(counts, lowest, highest + 1));
  }

  void read(StateInput in) {
    double[] values = in.doubles();
    unit = values[0];
    total = values[1];
    int lowest = (int) in.longs()[0];
    double[] occupied = in.doubles();
    System.arraycopy(occupied, 0, counts, lowest, occupied.length);
    highest = lowest + occupied.length - 1;
  }
}
