package io.oddment.core.cause;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How much more the leaves vary than chance would make them. A leaf with n events has {@code clump
 * * (1 + n / knee)} times the binomial variance, a multiple that is called its dispersion. Events
 * come in clumps, and a large leaf also wanders by some percent. That is the variance of a negative
 * binomial, scaled.
 */
record Noise(double clump, double knee) {
  static final Noise CHANCE = new Noise(1, Double.POSITIVE_INFINITY);

  /** The fit samples at most this many leaves, which give a median to within a few percent. */
  private static final int MOST_LEAVES = 2000;

  /**
   * The clump may be under 1. A dispersion is never below 1, so small leaves then vary just by
   * chance, while large ones still wander.
   */
  private static final double LEAST_CLUMP = 0.1;

  /** The squared z at which the tail starts: two deviations. */
  private static final double TAIL = 4;

  /** A leaf adds at most this many nats to a fit's cost, since it may belong to a cause. */
  private static final double MOST_LOSS = 5;

  double dispersion(double events) {
    return Math.max(1, clump * (1 + events / knee));
  }

  /**
   * The nats that describe a residual, given as a squared z: those of a normal law up to the tail,
   * and beyond it those of a power law, since real leaves stray far now and then.
   */
  static double loss(double squared) {
    return squared <= TAIL ? squared / 2 : TAIL / 2 * (1 + Math.log(squared / TAIL));
  }

  /**
   * The leaves that are large enough to show the noise. A leaf's deviance is not chi-squared if its
   * variance is below 1.
   */
  static int[] telling(Events events, int[] members, double level) {
    return Arrays.stream(members).filter(leaf -> events.variance(leaf, level) >= 1).toArray();
  }

  /**
   * The noise that fits some leaves best, if they all moved by one factor.
   *
   * @param quantile the quantile of their deviances that sets the scale
   */
  static Noise fit(Events events, int[] members, double level, double quantile) {
    int[] telling = telling(events, members, level);
    int stride = telling.length / MOST_LEAVES + 1;
    int[] sample =
        IntStream.range(0, telling.length / stride).map(i -> telling[i * stride]).toArray();
    if (sample.length == 0) {
      return CHANCE;
    }
    double[] variances =
        Arrays.stream(sample).mapToDouble(leaf -> events.variance(leaf, level)).sorted().toArray();
    Noise noise = fitAll(events, sample, level, quantile);
    for (int round = 0; round < 2; round++) {
      // Refit without the leaves whose variance is under one clump, which are also too small to
      // show the noise. The largest quarter always stays.
      double least = Math.min(noise.clump, variances[variances.length * 3 / 4]);
      int[] kept =
          Arrays.stream(sample).filter(leaf -> events.variance(leaf, level) >= least).toArray();
      noise = fitAll(events, kept, level, quantile);
    }
    return noise;
  }

  /** The best fit among knees from far above the largest leaf's size to about the smallest's. */
  private static Noise fitAll(Events events, int[] sample, double level, double quantile) {
    double[] deviances =
        Arrays.stream(sample).mapToDouble(leaf -> events.deviance(leaf, level)).toArray();
    double[] sizes = Arrays.stream(sample).mapToDouble(events::usualSize).toArray();
    double quantileOfChiSquared = 2 * Math.pow(Erf.erfInv(quantile), 2);
    Noise best = CHANCE;
    double leastCost = Double.POSITIVE_INFINITY;
    for (double knee = 64 * StatUtils.max(sizes); knee > StatUtils.min(sizes) / 4; knee /= 4) {
      double[] scaled = new double[sample.length];
      for (int i = 0; i < scaled.length; i++) {
        scaled[i] = deviances[i] / (1 + sizes[i] / knee);
      }
      Arrays.sort(scaled);
      double clump = scaled[(int) (quantile * scaled.length)] / quantileOfChiSquared;
      Noise noise = new Noise(Math.max(LEAST_CLUMP, clump), knee);
      double cost = 0;
      for (int i = 0; i < scaled.length; i++) {
        double dispersion = noise.dispersion(sizes[i]);
        cost += Math.min(MOST_LOSS, loss(deviances[i] / dispersion)) + Math.log(dispersion) / 2;
      }
      if (cost < leastCost) {
        best = noise;
        leastCost = cost;
      }
    }
    return best;
  }
}
