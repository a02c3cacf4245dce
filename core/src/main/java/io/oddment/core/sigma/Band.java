package io.oddment.core.sigma;

import io.oddment.core.stats.Moments;
import io.oddment.core.stats.SortedValues;

/**
 * The statistics that a value is judged against.
 *
 * @param count reference values
 * @param center the mean or the median
 * @param low where distances below are measured from: the centre, or the lower quartile
 * @param high likewise above
 * @param spread the unit of the score, before the floor for rounding noise
 */
public record Band(long count, double center, double low, double high, double spread) {
  public static final Band EMPTY = new Band(0, 0, 0, 0, 0);

  // Both make the spread equal the standard deviation on Gaussian data.
  private static final double PER_MEDIAN_DISTANCE = 1.4826;
  private static final double PER_MEAN_DISTANCE = 1.2533;

  /** The interquartile range of Gaussian data, in deviations. */
  private static final double QUARTILE_RANGE = 1.349;

  public Band {
    if (!Double.isFinite(center + low + high + spread) || spread < 0) {
      throw new IllegalArgumentException("a band is not finite");
    }
  }

  public static Band of(Moments moments) {
    if (moments.count() == 0) {
      return EMPTY;
    }
    double mean = moments.mean();
    return new Band(
        moments.count(), mean, mean, mean, moments.count() < 2 ? 0 : moments.sampleDeviation());
  }

  /** The band of {@link SigmaMethod#MAD} or {@link SigmaMethod#IQR}. */
  public static Band of(SigmaMethod method, SortedValues values) {
    if (values.size() == 0) {
      return EMPTY;
    }
    double median = values.quantile(0.5);
    if (method == SigmaMethod.IQR) {
      double low = values.quantile(0.25);
      double high = values.quantile(0.75);
      // Where most values are equal the quartiles meet, and every other value would score alike.
      double range =
          high > low
              ? high - low
              : QUARTILE_RANGE * PER_MEAN_DISTANCE * values.meanDistance(median);
      return new Band(values.size(), median, low, high, range);
    }
    double mad = values.medianDistance(median);
    double spread =
        mad > 0 ? PER_MEDIAN_DISTANCE * mad : PER_MEAN_DISTANCE * values.meanDistance(median);
    return new Band(values.size(), median, median, median, spread);
  }
}
