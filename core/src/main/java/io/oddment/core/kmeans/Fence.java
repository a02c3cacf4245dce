package io.oddment.core.kmeans;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Learns the score above which a row is an anomaly, by extending the tail of the reference scores.
 * Up to a tenth of them may be wild.
 */
final class Fence {
  /** Scores below this are the rounding noise of a row that sits on its centre. */
  private static final double LEAST = 1e-6;

  /** From the 90th percentile, an exponential tail passes this many steps once in 1,000 rows. */
  private static final double STEPS = 3;

  /**
   * Centres fit a few rows better than they will fit new ones. Steps are longer by this over the
   * row count, which holds new Gaussian rows under 0.5% from about 20 reference rows.
   */
  private static final double FEW_ROWS = 10;

  /**
   * Where nine tenths of the rows sit on centres, as small counts do, they show no spread. Scores
   * up to this many deviations then count as tame.
   */
  private static final double TAME_WITHOUT_SPREAD = 2;

  private record Weighted(double score, double rows) {}

  private Fence() {}

  /** Each score stands for a number of rows. */
  static double above(double[] scores, double[] rows) {
    List<Weighted> all =
        IntStream.range(0, scores.length)
            .mapToObj(i -> new Weighted(scores[i], rows[i]))
            .sorted(Comparator.comparingDouble(Weighted::score))
            .toList();
    double first = Math.max(LEAST, extend(all, 0.5, 0.9, STEPS * (1 + FEW_ROWS / rowsIn(all))));
    double tameUpTo = first > LEAST ? first : TAME_WITHOUT_SPREAD;
    // Rows along a line, as from correlated sensors, have a heavier tail than their middle shows.
    List<Weighted> tame = all.stream().filter(each -> each.score() <= tameUpTo).toList();
    return Math.max(first, extend(tame, 0.9, 0.98, STEPS));
  }

  /** The higher quantile, plus some steps as long as its distance from the lower. */
  private static double extend(List<Weighted> sorted, double lower, double higher, double steps) {
    double start = quantile(sorted, higher);
    return start + steps * (start - quantile(sorted, lower));
  }

  private static double quantile(List<Weighted> sorted, double share) {
    double remaining = share * rowsIn(sorted);
    int index = 0;
    for (; index < sorted.size() - 1 && remaining > sorted.get(index).rows(); index++) {
      remaining -= sorted.get(index).rows();
    }
    return sorted.get(index).score();
  }

  private static double rowsIn(List<Weighted> scores) {
    return scores.stream().mapToDouble(Weighted::rows).sum();
  }
}
