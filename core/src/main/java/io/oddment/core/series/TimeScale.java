package io.oddment.core.series;

/** How times, carried as 64 bits each, are subtracted. */
public enum TimeScale {
  /** Microseconds or whole numbers. */
  WHOLE,
  /** The bits of a double. */
  FRACTIONAL,
  /** The bits of a double that was stored as a FLOAT. */
  FLOAT;

  /** {@code later - earlier}: 0 only for equal times, and negative when they are out of order. */
  public double elapsed(long earlier, long later) {
    if (this != WHOLE) {
      return Double.longBitsToDouble(later) - Double.longBitsToDouble(earlier);
    }
    long difference = later - earlier;
    boolean overflowed = (later > earlier) != (difference > 0);
    return overflowed ? (double) later - (double) earlier : (double) difference;
  }

  /** The time that is this long before another. */
  public long before(long time, double length) {
    return this == WHOLE
        ? time - Math.round(length)
        : Double.doubleToLongBits(Double.longBitsToDouble(time) - length);
  }

  /**
   * The elapsed time as people read it, for comparing with a limit: from 0.7 to 0.8 is 0.1,
   * although the binary difference is more. It has the fewest decimals that the rounding of the two
   * times allows.
   */
  public double span(long earlier, long later) {
    double elapsed = elapsed(earlier, later);
    if (this == WHOLE || !Double.isFinite(elapsed)) {
      return elapsed;
    }
    double size =
        Math.max(
            Math.abs(Double.longBitsToDouble(earlier)), Math.abs(Double.longBitsToDouble(later)));
    // Half a unit in the last place for storing each time, and as much again for computing it.
    double slack = 2 * (this == FLOAT ? Math.ulp((float) size) : Math.ulp(size));
    int decimals = (int) Math.floor(-Math.log10(2 * slack));
    double place = Math.pow(10, Math.abs(decimals));
    double rounded =
        decimals >= 0 ? Math.rint(elapsed * place) / place : Math.rint(elapsed / place) * place;
    return rounded != 0 && Math.abs(rounded - elapsed) <= slack ? rounded : elapsed;
  }
}
