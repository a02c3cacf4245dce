package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.Tolerance;

/** The step in which a series is rounded. No error scale can be trusted below it. */
final class Resolution {
  /** A smallest step seen this often is the grid, and not a fault that came and went. */
  private static final int CONVINCING = 8;

  private static final int MOST_DECIMALS = 12;
  private static final int LEADING_DIGITS = 3;

  private double last = Double.NaN;
  private double smallest = Double.POSITIVE_INFINITY;
  private double sightings;

  void add(double value) {
    double step = Math.abs(value - last);
    if (step <= 1.01 * smallest && step > noise(value)) {
      sightings = step < 0.99 * smallest ? 1 : sightings + 1;
      smallest = Math.min(smallest, step);
    }

    last = value;
  }

  /** The grid if it is known, and otherwise only the arithmetic's own noise. */
  double known(double value) {
    return sightings >= CONVINCING ? smallest : noise(value);
  }

  /**
   * Until the grid is known, the last decimal place of two values stands for it. Zeros before the
   * point count as padding only far below the leading digit.
   */
  double assumed(double value, double previous) {
    if (sightings >= CONVINCING) {
      return smallest;
    }
    int padding = (int) Math.max(0, Math.log10(Math.abs(value)) - LEADING_DIGITS);
    for (int exponent = padding; exponent >= -MOST_DECIMALS; exponent--) {
      double place = Math.pow(10, exponent);
      if (isMultiple(value, place) && isMultiple(previous, place)) {
        return Math.min(smallest, place);
      }
    }
    return noise(value);
  }

  void write(StateOutput out) {
    out.doubles(last, smallest, sightings);
  }

  void read(StateInput in) {
    double[] values = in.doubles();
    last = values[0];
    smallest = values[1];
    sightings = values[2];
  }

  private static double noise(double value) {
    return 100 * Scores.ROUNDING_NOISE * Math.abs(value);
  }

  /** Loose enough for values that were stored as FLOAT. */
  private static boolean isMultiple(double value, double place) {
    double places = value / place;
    return Math.abs(places - Math.rint(places))
        <= Math.min(0.01, Tolerance.FLOAT_PRECISION * Math.abs(places));
  }
}
