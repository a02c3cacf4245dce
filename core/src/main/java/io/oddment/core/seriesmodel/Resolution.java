package io.oddment.core.seriesmodel;

import io.oddment.core.Scores;
import io.oddment.core.Tolerance;
import io.oddment.core.stats.Ranks;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The step in which a series is rounded. No limit can be trusted below it. */
final class Resolution {
  /** The smallest second difference is the rounding step if seen this often. A spike makes two. */
  private static final int CONVINCING = 16;

  private static final int MOST_DECIMALS = 12;

  /**
   * Trailing zeros of whole numbers count as rounding only from this many places below the leading
   * digit. So values of 1,000,000 are taken to be rounded to 1,000 at most.
   */
  private static final int LEADING_DIGITS = 3;

  private Resolution() {}

  /**
   * The smallest second difference above rounding noise, if it occurs often. Otherwise, as in a
   * nearly constant series, the smaller of that and the last decimal place of the values.
   */
  static double of(double[] values) {
    double size = Ranks.typical(values.length, i -> Math.abs(values[i]));
    double noise = 100 * Scores.ROUNDING_NOISE * size;
    double smallest = Double.POSITIVE_INFINITY;
    int sightings = 0;
    for (int i = 2; i < values.length; i++) {
      double change = Math.abs(values[i] - 2 * values[i - 1] + values[i - 2]);
      if (change <= 1.01 * smallest && change > noise) {
        sightings = change < 0.99 * smallest ? 1 : sightings + 1;
        smallest = Math.min(smallest, change);
      }
    }

    return sightings >= CONVINCING
        ? Math.min(smallest, usualGap(values, noise))
        : Math.max(noise, Math.min(smallest, lastPlace(values, size)));
  }

  /**
   * The median distance from one of the distinct values to the next. It caps the estimate for a
   * flat series with bursts, whose second differences are all large however finely it is rounded.
   */
  private static double usualGap(double[] values, double noise) {
    double[] sorted = Ranks.sample(values.length, i -> values[i]);
    Arrays.sort(sorted);
    double[] gaps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(gap -> gap > noise)
            .toArray();
    return gaps.length == 0 ? Double.POSITIVE_INFINITY : Ranks.medianInPlace(gaps, gaps.length);
  }

  private static double lastPlace(double[] values, double size) {
    int exponent = (int) Math.max(0, Math.log10(size) - LEADING_DIGITS);
    double place = Math.pow(10, exponent);
    for (double value : values) {
      while (!isMultiple(value, place)) {
        if (--exponent < -MOST_DECIMALS) {
          return 0;
        }
        place = Math.pow(10, exponent);
      }
    }
    return place;
  }

  /** Loose enough for values that were stored as FLOAT. */
  private static boolean isMultiple(double value, double place) {
    double places = value / place;
    return Math.abs(places - Math.rint(places))
        <= Math.min(0.01, Tolerance.FLOAT_PRECISION * Math.abs(places));
  }
}
