package io.oddment.core.stats;

/** Finite values in ascending order, with repeats. Statistics need at least one value. */
public interface SortedValues {
  long size();

  /** The value that has {@code rank} others before it. */
  double at(long rank);

  /** The least radius around {@code center} that holds {@code count} values. */
  double radiusHolding(double center, long count);

  /** The mean of {@code |x - center|}. */
  double meanDistance(double center);

  /** Linear interpolation at rank {@code (n - 1) * share}, as in Spark's {@code percentile}. */
  default double quantile(double share) {
    double position = (size() - 1) * share;
    long rank = (long) position;
    double lower = at(rank);
    if (rank == position) {
      return lower;
    }
    double upper = at(rank + 1);
    return lower == upper ? lower : (rank + 1 - position) * lower + (position - rank) * upper;
  }

  /** The median of {@code |x - center|}. */
  default double medianDistance(double center) {
    long half = size() / 2;
    double upper = radiusHolding(center, half + 1);
    return size() % 2 == 1 ? upper : radiusHolding(center, half) / 2 + upper / 2;
  }
}
