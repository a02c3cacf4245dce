package io.oddment.core.seriesmodel;

/**
 * Tells frequent faults from a heavy tail, by looking for a gap in the sizes of the departures. In
 * a natural tail, larger departures are ever rarer. A faulty sensor adds a separate group of large
 * ones, so that the counts fall and then rise again with size. Departures above that gap are not
 * routine, however often they come.
 */
final class FaultGap {
  /**
   * Peaks are counted by size, in bins that each span a factor of sqrt(2). Counts are compared two
   * bins at a time.
   */
  private static final int BINS = 80;

  /** The count above a gap must exceed the count in it by this many standard errors. */
  private static final double CONVINCING = 2;

  private FaultGap() {}

  /** The size at the bottom of the gap; infinity if there is none. */
  static double of(double[] departures, double noise) {
    double smallest = 2 * noise;
    int[] peaks = new int[BINS + 1];
    for (int i = 1; i < departures.length - 1; i++) {
      double size = Math.abs(departures[i]);
      if (size > smallest
          && size > Math.abs(departures[i - 1])
          && size >= Math.abs(departures[i + 1])) {
        double ratio = size / smallest;
        int bin = Math.min(BINS - 1, Math.getExponent(ratio * ratio));
        peaks[bin]++;
      }
    }
    int bottom = 0;
    for (int bin = 1; bin < BINS; bin++) {
      int count = peaks[bin] + peaks[bin + 1];
      int fewest = peaks[bottom] + peaks[bottom + 1];
      if (count < fewest) {
        bottom = bin;
      } else if (count > 2 * fewest && count - fewest > CONVINCING * Math.sqrt(count + fewest)) {
        return smallest * Math.pow(2, (bottom + 1) / 2.0);
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
