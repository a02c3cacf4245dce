package io.oddment.core.seriesmodel;

import io.oddment.core.season.ByPlace;
import io.oddment.core.season.Rounds;
import io.oddment.core.stats.Ranks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How much noisier each place of a cycle is than the quietest, so that noisy Sundays do not raise
 * the limit for steady Tuesdays. A long cycle is cut into spans, whose places share a factor.
 */
final class PlaceNoise {
  static final PlaceNoise NONE = new PlaceNoise(null, new double[] {1});

  /** The hours of a day. */
  private static final int MOST_SPANS = 24;

  /**
   * A noise estimate from n readings has a relative error of about 1 / sqrt(n). Each span's
   * estimate is moved towards that of the whole series by up to this many such errors.
   */
  private static final double STANDARD_ERRORS = 2;

  private final @Nullable Rounds rounds;
  private final double[] factors;

  private PlaceNoise(@Nullable Rounds rounds, double[] factors) {
    this.rounds = rounds;
    this.factors = factors;
  }

  /** Takes each reading's distance from its neighbours. */
  static PlaceNoise of(Rounds rounds, double[] departures, double noise, double resolution) {
    int spans = Math.min(MOST_SPANS, rounds.cycle().length());
    double overall = Math.max(noise, resolution / 2);
    if (!(overall > 0)) {
      return NONE;
    }
    int[] counts = new int[spans];
    for (int cell : rounds.cells()) {
      counts[spanOf(cell, rounds, spans)]++;
    }
    double[][] sizes = new double[spans][];
    Arrays.setAll(sizes, span -> new double[counts[span]]);
    for (int i = 0; i < departures.length; i++) {
      int span = spanOf(rounds.cells()[i], rounds, spans);
      sizes[span][--counts[span]] = Math.abs(departures[i]);
    }
    double[] factors = new double[spans];
    double least = Double.POSITIVE_INFINITY;
    for (int span = 0; span < spans; span++) {
      int count = sizes[span].length;
      double own = count == 0 ? overall : Ranks.quantileInPlace(sizes[span], Learner.NOISE_SHARE);
      double chance = Math.exp(STANDARD_ERRORS / Math.sqrt(Math.max(1, count)));
      own = Math.max(own, resolution / 2);
      factors[span] = Ranks.middle(overall, own / chance, own * chance);
      least = Math.min(least, factors[span]);
    }
    for (int span = 0; span < spans; span++) {
      factors[span] /= least;
    }
    return new PlaceNoise(rounds, factors);
  }

  double at(int reading) {
    return rounds == null ? 1 : factors[spanOf(rounds.cells()[reading], rounds, factors.length)];
  }

  double atTime(long time) {
    return rounds == null ? 1 : factors[spanOf(rounds.cellOf(time, 0), rounds, factors.length)];
  }

  /** The factor of each place, multiplied by {@code factor}. */
  ByPlace times(double factor) {
    Rounds table = rounds;
    return table == null
        ? ByPlace.constant(factor)
        : table.inRoundOf(0, cell -> factor * factors[spanOf(cell, table, factors.length)]);
  }

  private static int spanOf(int cell, Rounds rounds, int spans) {
    int length = rounds.cycle().length();
    return (int) ((long) (cell % length) * spans / length);
  }
}
