package io.oddment.core.seriesmodel;

import io.oddment.core.Scores;
import io.oddment.core.Sensitivity;
import io.oddment.core.stats.Ranks;
import java.util.Arrays;

/**
 * The ordinary size of the departures in one view, and the limit that is derived from it.
 *
 * <p>The series is cut into stretches, and the worst few are set aside, since they may hold the
 * faults. The limit extends the tail of the rest: the faster departures grow from the 90th to the
 * 99th percentile, the farther out it lies. It is also above the median peak of the stretches, but
 * at most {@link Sensitivity#STEP} times the size at which frequent faults begin (see {@link
 * FaultGap}).
 *
 * @param usual the departure that nine readings in ten stay within
 * @param high likewise for 99 in a hundred
 * @param byTail the limit that the tail of the departures gives
 * @param faulty departures above this are a sensor's faults, and were not learned from
 * @param ofTotal whether the series is compared by ratios, as a daily total is, so that the
 *     departures are logarithms (see {@link Scale})
 */
public record Routine(double usual, double high, double byTail, double faulty, boolean ofTotal) {
  /** The 90th and 99th percentile of the size of Gaussian noise, in deviations. */
  public static final double GAUSSIAN_USUAL = 1.645;

  private static final double GAUSSIAN_HIGH = 2.576;

  /** The limit for Gaussian noise, in deviations, which chance passes twice in a billion. */
  public static final double GAUSSIAN_LIMIT = 6;

  private static final int STRETCHES = 20;
  private static final int SHORTEST_STRETCH = 5;

  /** This many of the worst stretches are set aside, since one fault may lie across two. */
  private static final int ALWAYS_SET_ASIDE = 2;

  /**
   * More stretches, up to a quarter of all, are set aside if their peaks are over this many times
   * the highest peak of the rest.
   */
  private static final double STANDING_APART = 3;

  /**
   * The cap on the ratio of the 99th percentile to the 90th. A tail with a larger ratio would have
   * no finite variance.
   */
  private static final double STEEPEST_TAIL = 4;

  /**
   * The least limit, in steps of the {@link Resolution}. Rounding alone moves a reading one step
   * from its neighbours, and chance adds two more.
   */
  public static final double LEAST_STEPS = 3;

  /**
   * With this many readings, the tail's growth gets half its weight in the limit, since only two
   * readings lie beyond the 99th percentile.
   */
  private static final double HALF_TRUSTED = 200;

  /**
   * The limit is at least this many times the median peak of the stretches, or the 99th percentile
   * if that is larger.
   */
  private static final double ABOVE_RECURRING = 1.25;

  /**
   * The cap on the limit of a series that is compared by ratios, unless {@link #BULK_LIMIT} gives
   * more. The few deep dips of such a series are holidays, storms and faults, and must not widen
   * its limit. A factor of 1.5 is more than weather does to a day's total, and less than a halving.
   */
  public static final double GROSS_RATIO = Math.log(1.5);

  /** The cap is at least this many times {@code usual}, which is five Gaussian deviations. */
  private static final double BULK_LIMIT = 3;

  /** The limit where the series is calmest. */
  public double limit() {
    return limitAt(1, 0);
  }

  /** The limit where the noise is higher by a factor, and the place has a limit of its own. */
  double limitAt(double noiseFactor, double ofPlace) {
    double limit = noiseFactor * byTail;
    if (ofTotal) {
      limit = Math.min(limit, Math.max(GROSS_RATIO, BULK_LIMIT * usual * noiseFactor));
    }
    return Math.max(noiseFactor * ofPlace, limit);
  }

  static Routine of(double[] departures, double faulty, Learner learner) {
    double resolution = learner.resolution();
    int stretches = Math.max(1, Math.min(STRETCHES, departures.length / SHORTEST_STRETCH));
    double[] peaks = new double[stretches];
    for (int s = 0; s < stretches; s++) {
      double peak = 0;
      for (int i = start(s, stretches, departures), end = start(s + 1, stretches, departures);
          i < end;
          i++) {
        double size = Math.abs(departures[i]);
        peak = size > peak && size <= faulty ? size : peak;
      }
      peaks[s] = peak;
    }
    double[] ranked = peaks.clone();
    Arrays.sort(ranked);
    double worstKept = ranked[keptOf(ranked, learner.intermittent()) - 1];
    double[] sample =
        Ranks.sample(
            departures.length,
            i ->
                peaks[(int) (((i + 1L) * stretches - 1) / departures.length)] <= worstKept
                    ? Math.abs(departures[i])
                    : Double.NaN);
    double[] sizes = atMost(sample, faulty);
    double usual =
        Math.max(Math.max(resolution / 2, learner.leastUsual()), Ranks.quantileInPlace(sizes, 0.9));
    double high = Math.max(usual, Ranks.quantileInPlace(sizes, 0.99));
    double recurring = Math.max(high, ranked[stretches / 2]);
    return new Routine(
        usual,
        high,
        Math.max(
            LEAST_STEPS * resolution,
            Math.min(Sensitivity.STEP * faulty, limitOf(usual, high, recurring, sizes.length))),
        faulty,
        learner.ofTotal());
  }

  private static double limitOf(double usual, double high, double recurring, int count) {
    double gaussianGrowth = GAUSSIAN_HIGH / GAUSSIAN_USUAL;
    double growth =
        Ranks.middle(Scores.ratio(high, usual), gaussianGrowth, STEEPEST_TAIL) / gaussianGrowth;
    // Among few readings the 99th percentile is just the largest, and says little about the tail.
    double trust = count / (count + HALF_TRUSTED);
    double tail =
        Math.max(high, usual * gaussianGrowth)
            * GAUSSIAN_LIMIT
            / GAUSSIAN_HIGH
            * Math.pow(growth, trust);
    return Math.max(tail, ABOVE_RECURRING * recurring);
  }

  /** How many stretches are not set aside. Takes their peaks in ascending order. */
  private static int keptOf(double[] peaks, boolean intermittent) {
    int kept = peaks.length - Math.min(ALWAYS_SET_ASIDE, (peaks.length + 1) / 3);
    for (int fewer = kept - 1;
        !intermittent && fewer >= Math.max(1, peaks.length * 3 / 4);
        fewer--) {
      if (peaks[fewer] > STANDING_APART * peaks[fewer - 1]) {
        kept = fewer;
      }
    }
    return kept;
  }

  private static int start(int stretch, int stretches, double[] departures) {
    return (int) ((long) stretch * departures.length / stretches);
  }

  /** The sizes up to {@code most}, or a single 0 if there are none. It overwrites its argument. */
  private static double[] atMost(double[] sizes, double most) {
    int count = 0;
    for (double size : sizes) {
      if (size <= most) {
        sizes[count++] = size;
      }
    }
    return count == 0 ? new double[1] : Arrays.copyOf(sizes, count);
  }
}
