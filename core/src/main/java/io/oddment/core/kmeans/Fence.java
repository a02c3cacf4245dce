package io.oddment.core.kmeans;

import io.oddment.core.Sensitivity;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Learns the fence, the score above which a row is an anomaly, from the reference scores.
 *
 * <p>A limit is a high percentile of the scores plus some steps. For the first limit, a step is the
 * gap between the 50th and the 90th percentile; for the second, between the 90th and the 98th. The
 * usual fence is the higher of the two limits.
 */
final class Fence {
  /** Scores below this are the rounding noise of a row that sits on its centre. */
  private static final double LEAST = 1e-6;

  /**
   * The steps at normal sensitivity. If scores have an exponential tail, about 1 row in 1,000 lies
   * this many steps above the 90th percentile.
   */
  private static final double STEPS = 3;

  /**
   * The steps at high and at low sensitivity. With an exponential tail, about 1 row in 50 exceeds
   * the first, and about 1 in 100,000 the second.
   */
  private static final double HIGH_STEPS = 1;

  private static final double LOW_STEPS = 6;

  /**
   * Centres fit a small reference better than they fit new rows, so the steps of the first limit
   * are multiplied by {@code 1 + FEW_ROWS / rows}. With 30 reference rows, under 0.5% of new rows
   * with independent Gaussian columns are then flagged.
   */
  private static final double FEW_ROWS = 10;

  /**
   * If nine tenths of the rows sit exactly on centres, as happens with small counts, the first
   * limit is about 0. The second limit is then computed from the scores up to this many deviations.
   */
  private static final double TAME_WITHOUT_SPREAD = 2;

  private record Weighted(double score, double rows) {}

  private Fence() {}

  /**
   * The fence for a reference of which up to a tenth may be anomalies. {@code rows[i]} is the
   * number of rows that {@code scores[i]} stands for.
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
   * The score that the smallest and the largest of evenly spread numbers get. Such a row has
   * neighbours on one side only, so they lie twice as far away as those of the median row. The
   * other scores have no tail that would raise the fence so far.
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
   * The fence from the scores of clean rows that were left out of the fit. A new row exceeds the
   * r-th highest of n such scores with probability r / (n + 1). If even the highest score would be
   * exceeded too often, the fence is extrapolated beyond it, assuming an exponential tail.
   */
  static double aboveClean(double[] scores, double[] rows, Sensitivity sensitivity) {
    List<Weighted> all = sorted(scores, rows);
    double count = rowsIn(all);
    double share = falseAlarms(sensitivity);
    double reached = quantile(all, (1 - share) * (count + 1) / count);
    // One step, from the 50th to the 90th percentile, divides the share of higher scores by five.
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
    // The second limit. Rows along a line, as from correlated sensors, have a heavier tail than the
    // first limit assumes, so this one uses higher percentiles of the scores within the first.
    List<Weighted> tame = all.stream().filter(each -> each.score() <= tameUpTo).toList();
    return Math.max(first, extend(tame, 0.9, 0.98, steps));
  }

  /** The higher quantile plus some steps, where a step is the gap between the two quantiles. */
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
