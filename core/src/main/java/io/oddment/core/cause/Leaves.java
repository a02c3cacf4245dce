package io.oddment.core.cause;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The sums of one group for each leaf, which is a combination of one value of every dimension. */
public final class Leaves {
  final List<Dimension> dimensions;
  final Period now;

  /** The periods of the baseline that have rows. */
  final List<Period> past;

  /** The sum of those periods. */
  final Period before;

  final Squares squares;

  /** A column with at least two values, and the code of each leaf's value. */
  @SuppressWarnings("ArrayRecordComponent")
  record Dimension(String name, Dictionary values, int[] codes) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Period(double[] rows, double[] value, double[] per) {}

  /** Each leaf's sums of squares and products, as in {@link Sums}, over all periods. */
  @SuppressWarnings("ArrayRecordComponent")
  record Squares(double[] value, double[] products, double[] per) {}

  Leaves(List<Dimension> dimensions, Period now, List<Period> past, Squares squares) {
    this.dimensions = dimensions;
    this.now = now;
    this.past = past;
    this.squares = squares;
    this.before =
        new Period(pastSums(Period::rows), pastSums(Period::value), pastSums(Period::per));
  }

  private double[] pastSums(Function<Period, double[]> part) {
    double[] sums = new double[size()];
    for (Period period : past) {
      double[] added = part.apply(period);
      Arrays.setAll(sums, leaf -> sums[leaf] + added[leaf]);
    }
    return sums;
  }

  int size() {
    return now.rows().length;
  }

  /** A baseline without rows counts as one empty period. */
  int periods() {
    return Math.max(1, past.size());
  }

  int[] all() {
    return IntStream.range(0, size()).toArray();
  }

  static double sum(double[] byLeaf, int[] leaves) {
    double sum = 0;
    for (int leaf : leaves) {
      sum += byLeaf[leaf];
    }
    return sum;
  }
}
