package io.oddment.core.seriesmodel;

import io.oddment.core.Scores;
import io.oddment.core.Sensitivity;
import io.oddment.core.stats.Ranks;
import java.util.Arrays;

/**
 * How far a series departs from a reference in the ordinary course of things, and the limit that
 * follows from that.
 *
 * <p>The series is cut into stretches, and the worst few are set aside, since they may hold the
 * faults. The limit extends the tail of the rest: the faster departures grow from the 90th to the
 * 99th percentile, the farther out it lies. It is also above what most stretches reach, and never
 * far above a gap that faults lie beyond.
 *
 * @param usual the departure that nine readings in ten stay within
 * @param high likewise for 99 in a hundred
 * @param byTail the limit that the tail of the departures gives
 * @param faulty departures above this are a sensor's faults, and were not learned from
 * @param ofTotal whether the departures are logarithms of the ratios of a regular total
 */
public record Routine(double usual, double high, double byTail, double faulty, boolean ofTotal) {
  /** The 90th and 99th percentile of the size of Gaussian noise, in deviations. */
  public static final double GAUSSIAN_USUAL = 1.645;

  private static final double GAUSSIAN_HIGH = 2.576;

  /** The limit for Gaussian noise, in deviations, which chance passes twice in a billion. */
  public static final double GAUSSIAN_LIMIT = 6;

  private static final int STRETCHES = 20;
  private static final int SHORTEST_STRETCH = 5;

  /** One fault may lie across two stretches. */
  private static final int ALWAYS_SET_ASIDE = 2;

  /** Up to a quarter of the stretches are set aside if they are this many times the next worst. */
  private static final double STANDING_APART = 3;

  /** A tail that grew faster than this from one percentile to the other would have no variance. */
  private static final double STEEPEST_TAIL = 4;

  /** Rounding alone moves a reading one step from its neighbours, and chance adds two more. */
  public static final double LEAST_STEPS = 3;

  /**
   * With this many readings the 99th percentile rests on two, and the tail's growth counts half.
   */
  private static final double HALF_TRUSTED = 200;

  /**
   * The limit is at least this many times the median peak of the stretches, or the 99th percentile
   * if that is larger.
   */
  private static final double ABOVE_RECURRING = 1.25;

  /**
   * A regular total's few deep dips are holidays, storms and faults, and no reason to widen its
   * limit past this factor. It lies between what weather does to a day, and a halving.
   */
  public static final double GROSS_RATIO = Math.log(1.5);

  /** The limit that the bulk of the departures gives, in usual ones: five Gaussian deviations. */
  private static final double BULK_LIMIT = 3;

  /** The limit where the series is calmest. */
  public double limit() {
    return limitAt(1);
  }

  double limitAt(double noiseFactor) {
    double limit = noiseFactor * byTail;
    return ofTotal
        ? Math.min(limit, Math.max(GROSS_RATIO, BULK_LIMIT * usual * noiseFactor))
        : limit;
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

  /** Takes the peaks of the stretches in ascending order. */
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

  /** Never empty. */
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
