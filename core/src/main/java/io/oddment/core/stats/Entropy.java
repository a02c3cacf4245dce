package io.oddment.core.stats;

import java.util.Arrays;

/** Shannon entropy, in nats. */
public final class Entropy {
  private Entropy() {}

  /** {@code -sum(p ln p)} over the shares of counts above zero; 0 for none. */
  public static double of(long[] counts) {
    double total = (double) Arrays.stream(counts).sum();
    return Arrays.stream(counts)
        .sorted()
        .mapToDouble(count -> count / total * Math.log(total / count))
        .sum();
  }
}
