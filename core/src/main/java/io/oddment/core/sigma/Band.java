package io.oddment.core.sigma;

import io.oddment.core.stats.Moments;
import io.oddment.core.stats.SortedValues;

/**
 * The statistics that a value is judged against.
 *
 * @param count the number of reference values
 * @param center the mean or the median
 * @param low the point from which a low value's distance is measured: the centre, or the lower
 *     quartile
 * @param high the same for a high value: the centre, or the upper quartile
 * @param spread the unit of the score, before {@link SigmaRule#usableSpread} raises it to the size
 *     of rounding noise
 */
public record Band(long count, double center, double low, double high, double spread) {
  public static final Band EMPTY = new Band(0, 0, 0, 0, 0);

  // On Gaussian data, these factors turn the median and the mean absolute deviation into the
  // standard deviation.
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
      // If most values are equal, the quartiles are too, and all other values would get the highest
      // score. The range is then estimated from the mean distance to the median.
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
