package io.oddment.core.cause;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** The division of the leaves into segments by some dimensions, as GROUP BY would make it. */
final class Split {
  /** A fourth condition would multiply the work, and is seldom one that people can act on. */
  private static final int MOST_CONDITIONS = 3;

  final List<Integer> dimensions;
  final int[] segmentOf;

  /** Some of the segments may be empty. */
  final int segments;

  private final Leaves leaves;

  private Split(Leaves leaves, List<Integer> dimensions, int[] segmentOf, int segments) {
    this.leaves = leaves;
    this.dimensions = dimensions;
    this.segmentOf = segmentOf;
    this.segments = segments;
  }

  /**
   * Visits every split by one to three dimensions. Only three are in memory at a time: their arrays
   * are reused, so the visitor must not keep a split.
   */
  static void forEach(Leaves leaves, Consumer<Split> visitor) {
    new Split(leaves, List.of(), new int[leaves.size()], 1).refine(0, visitor);
  }

  private void refine(int firstDimension, Consumer<Split> visitor) {
    int[] reused = new int[segmentOf.length];
    for (int dimension = firstDimension; dimension < leaves.dimensions.size(); dimension++) {
      Split finer = by(dimension, reused);
      visitor.accept(finer);
      if (finer.dimensions.size() < MOST_CONDITIONS) {
        finer.refine(dimension + 1, visitor);
      }
    }
  }

  private Split by(int dimension, int[] finer) {
    List<Integer> more = Stream.concat(dimensions.stream(), Stream.of(dimension)).toList();
    int[] codes = leaves.dimensions.get(dimension).codes();
    int values = leaves.dimensions.get(dimension).values().size();
    if ((long) segments * values <= 2L * finer.length) {
      for (int leaf = 0; leaf < finer.length; leaf++) {
        finer[leaf] = segmentOf[leaf] * values + codes[leaf];
      }
      return new Split(leaves, more, finer, segments * values);
    }
    Combinations present = new Combinations(2);
    int[] pair = new int[2];
    for (int leaf = 0; leaf < finer.length; leaf++) {
      pair[0] = segmentOf[leaf];
      pair[1] = codes[leaf];
      finer[leaf] = present.numberOf(pair);
    }
    return new Split(leaves, more, finer, present.size());
  }

  double[] sums(double[] byLeaf) {
    double[] sums = new double[segments];
    for (int leaf = 0; leaf < byLeaf.length; leaf++) {
      sums[segmentOf[leaf]] += byLeaf[leaf];
    }
    return sums;
  }

  int[] members(int segment) {
    return IntStream.range(0, segmentOf.length)
        .filter(leaf -> segmentOf[leaf] == segment)
        .toArray();
  }

  /** The nats that name one segment: how many dimensions, which ones, and a value of each. */
  double namingCost() {
    double cost =
        Math.log(MOST_CONDITIONS)
            + CombinatoricsUtils.binomialCoefficientLog(
                leaves.dimensions.size(), dimensions.size());
    for (int dimension : dimensions) {
      cost += Math.log(leaves.dimensions.get(dimension).values().size());
    }
    return cost;
  }
}
