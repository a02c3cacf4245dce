package io.oddment.core.cause;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How much more than chance the leaves stray. A leaf with n events has {@code clump * (1 + n /
 * knee)} times the binomial variance: events come in clumps, and a large leaf also wanders by some
 * percent. That is the variance of a negative binomial, scaled.
 *
 * @param sample the number of leaves that it was fitted to
 */
record Noise(double clump, double knee, int sample) {
  static final Noise CHANCE = new Noise(1, Double.POSITIVE_INFINITY, 0);

  /** So many leaves give a median to within a few percent. */
  private static final int MOST_LEAVES = 2000;

  double dispersion(double events) {
    return Math.max(1, clump * (1 + events / knee));
  }

  /**
   * The noise that fits some leaves best, if they all moved by one factor.
   *
   * @param quantile the share of the leaves that is trusted to hold no cause
   */
  static Noise fit(Events events, int[] members, double level, double quantile) {
    // The deviance of a leaf with under one expected event on a side is not chi-squared.
    int[] large =
        Arrays.stream(members).filter(leaf -> variance(events, leaf, level) >= K.minVar).toArray();
    int stride = large.length / MOST_LEAVES + 1;
    int[] sample = IntStream.range(0, large.length / stride).map(i -> large[i * stride]).toArray();
    if (sample.length == 0) {
      return CHANCE;
    }
    double[] variances =
        Arrays.stream(sample).mapToDouble(leaf -> variance(events, leaf, level)).sorted().toArray();
    Noise noise = fitAll(events, sample, level, quantile);
    for (int round = 0; round < 2; round++) {
      // Nor is that of a leaf with under one clump. The largest quarter always stays.
      double least = Math.min(K.minVar * noise.clump, variances[variances.length * 3 / 4]);
      int[] kept =
          Arrays.stream(sample).filter(leaf -> variance(events, leaf, level) >= least).toArray();
      noise = fitAll(events, kept, level, quantile);
    }
    return noise;
  }

  private static double variance(Events events, int leaf, double level) {
    double chance = events.chance(leaf, level);
    return events.total[leaf] * chance * (1 - chance);
  }

  private static Noise fitAll(Events events, int[] sample, double level, double quantile) {
    double[] deviances =
        Arrays.stream(sample).mapToDouble(leaf -> events.deviance(leaf, level)).toArray();
    double[] sizes = Arrays.stream(sample).mapToDouble(events::usualSize).toArray();
    double chiSquared = 2 * Math.pow(Erf.erfInv(quantile), 2);
    Noise best = CHANCE;
    double leastCost = Double.POSITIVE_INFINITY;
    // From a knee that no leaf reaches to one that nearly all have passed.
    for (double knee = 64 * StatUtils.max(sizes); knee > StatUtils.min(sizes) / 4; knee /= 4) {
      double[] scaled = new double[sample.length];
      for (int i = 0; i < scaled.length; i++) {
        scaled[i] = deviances[i] / (1 + sizes[i] / knee);
      }
      Arrays.sort(scaled);
      Noise noise =
          new Noise(
              Math.max(K.minClump, scaled[(int) (quantile * (scaled.length - 1))] / chiSquared),
              knee,
              sample.length);
      double cost = 0;
      for (int i = 0; i < scaled.length; i++) {
        double dispersion = noise.dispersion(sizes[i]);
        cost += Math.min(K.cap, loss(deviances[i] / dispersion)) + Math.log(dispersion) / 2;
      }
      if (cost < leastCost) {
        best = noise;
        leastCost = cost;
      }
    }
    return best;
  }

  /**
   * The nats that describe a residual, given as a squared z: those of a normal law up to two
   * deviations, and beyond them those of a power law, since real leaves have heavy tails.
   */
  static double loss(double squared) {
    return squared <= K.tail ? squared / 2 : K.tail / 2 * (1 + Math.log(squared / K.tail));
  }
}
