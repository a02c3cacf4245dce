package io.oddment.core.kmeans;

import io.oddment.core.Sensitivity;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Learns the score above which a row is an anomaly, from the tail of the reference scores. */
final class Fence {
  /** Scores below this are the rounding noise of a row that sits on its centre. */
  private static final double LEAST = 1e-6;

  /** From the 90th percentile, an exponential tail passes this many steps once in 1,000 rows. */
  private static final double STEPS = 3;

  /** Passed about once in 50 rows; and once in 100,000. */
  private static final double HIGH_STEPS = 1;

  private static final double LOW_STEPS = 6;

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

  /**
   * The fence of scores of which up to a tenth may be wild. Each score stands for a number of rows.
   */
  static double above(double[] scores, double[] rows, Sensitivity sensitivity) {
    List<Weighted> all = sorted(scores, rows);
    double normal = beyondBothLimits(all, STEPS);
    return switch (sensitivity) {
      case LOW -> Math.max(normal, beyondBothLimits(all, LOW_STEPS));
      case NORMAL -> normal;
      case HIGH -> {
        double first = firstLimit(all, HIGH_STEPS);
        yield Math.min(normal, first > LEAST ? first : beyondBothLimits(all, HIGH_STEPS));
      }
    };
  }

  /**
   * The score at the end of evenly spread numbers. A row there finds its neighbours on one side
   * only, so it reaches twice as far as the median row, though the other scores show no tail.
   */
  static double atEndOfEvenSpread(double[] scores, double[] rows) {
    return 2 * quantile(sorted(scores, rows), 0.5);
  }

  /** The share of clean rows that {@link #aboveClean} flags. */
  static double falseAlarms(Sensitivity sensitivity) {
    return switch (sensitivity) {
      case LOW -> 0.002;
      case NORMAL -> 0.01;
      case HIGH -> 0.03;
    };
  }

  /**
   * The fence of clean rows that the fit did not see. A new row beats the r-th highest of n such
   * scores r times in n + 1. Where even the highest is beaten too often, an exponential tail goes
   * on from it.
   */
  static double aboveClean(double[] scores, double[] rows, Sensitivity sensitivity) {
    List<Weighted> all = sorted(scores, rows);
    double count = rowsIn(all);
    double share = falseAlarms(sensitivity);
    double reached = quantile(all, (1 - share) * (count + 1) / count);
    // From the 50th to the 90th percentile, the tail thins five times.
    double steps = Math.max(0, StrictMath.log(1 / (share * (count + 1))) / StrictMath.log(5));
    return Math.max(LEAST, reached + steps * (quantile(all, 0.9) - quantile(all, 0.5)));
  }

  private static List<Weighted> sorted(double[] scores, double[] rows) {
    return IntStream.range(0, scores.length)
        .mapToObj(i -> new Weighted(scores[i], rows[i]))
        .sorted(Comparator.comparingDouble(Weighted::score))
        .toList();
  }

  private static double firstLimit(List<Weighted> all, double steps) {
    return Math.max(LEAST, extend(all, 0.5, 0.9, steps * (1 + FEW_ROWS / rowsIn(all))));
  }

  private static double beyondBothLimits(List<Weighted> all, double steps) {
    double first = firstLimit(all, steps);
    double tameUpTo = first > LEAST ? first : TAME_WITHOUT_SPREAD;
    // Rows along a line, as from correlated sensors, have a heavier tail than their middle shows.
    List<Weighted> tame = all.stream().filter(each -> each.score() <= tameUpTo).toList();
    return Math.max(first, extend(tame, 0.9, 0.98, steps));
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
