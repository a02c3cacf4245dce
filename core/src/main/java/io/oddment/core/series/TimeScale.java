package io.oddment.core.series;

/** How times, carried as 64 bits each, are subtracted. */
public enum TimeScale {
  /** Microseconds or whole numbers. */
  WHOLE,
  /** The bits of a double. */
  FRACTIONAL;

  /** {@code later - earlier}: 0 only for equal times, and negative when they are out of order. */
  public double elapsed(long earlier, long later) {
    if (this == FRACTIONAL) {
      return Double.longBitsToDouble(later) - Double.longBitsToDouble(earlier);
    }
    long difference = later - earlier;
    boolean overflowed = (later > earlier) != (difference > 0);
    return overflowed ? (double) later - (double) earlier : (double) difference;
  }
}
