package io.oddment.core.seriesmodel;

import io.oddment.core.stats.Ranks;
import java.util.Arrays;

/**
 * Raises the limits during long spells of extra noise, such as a storm at a tide gauge. The noise
 * is measured in blocks. A block is in a spell only if the blocks on both sides of it are noisy, so
 * a short burst of noise cannot raise its own limit.
 */
final class NoisySpells {
  static final NoisySpells NONE = new NoisySpells(new double[] {1});

  /** A fault of up to half as many readings cannot set a block's median. */
  private static final int BLOCK = 128;

  /**
   * A block is noisy if its median departure is over this many times the usual one. Chance moves
   * that median by about a tenth, so this is three standard errors.
   */
  private static final double BEYOND_CHANCE = 1.3;

  private final double[] factors;

  private NoisySpells(double[] factors) {
    this.factors = factors;
  }

  /** Takes each reading's distance from its neighbours, and the size above which one is a fault. */
  static NoisySpells of(double[] departures, double faulty, double resolution) {
    int blocks = departures.length / BLOCK;
    if (blocks < 3) {
      return NONE;
    }
    double[] noise = new double[blocks];
    double[] sizes = new double[BLOCK];
    for (int b = 0; b < blocks; b++) {
      int count = 0;
      for (int i = b * BLOCK; i < (b + 1) * BLOCK; i++) {
        sizes[count] = Math.abs(departures[i]);
        count += sizes[count] <= faulty ? 1 : 0;
      }
      noise[b] = count == 0 ? 0 : Ranks.select(sizes, count, count / 2);
    }
    double usual = BEYOND_CHANCE * Math.max(resolution, Ranks.median(noise, 0, blocks));
    double[] factors = new double[blocks];
    for (int b = 0; b < blocks; b++) {
      double before = noise[b > 0 ? b - 1 : b + 1];
      double after = noise[b < blocks - 1 ? b + 1 : b - 1];
      factors[b] = usual > 0 ? Math.max(1, Math.min(before, after) / usual) : 1;
    }
    return Arrays.stream(factors).allMatch(factor -> factor == 1) ? NONE : new NoisySpells(factors);
  }

  /** How many times higher the limits are at a reading; at least 1. */
  double factorAt(int reading) {
    return factors[Math.min(factors.length - 1, reading / BLOCK)];
  }
}
