package io.oddment.core.kmeans;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Tells the rows that a table keeps returning to from those that a join or a second load has
 * copied. Only the first kind can be expected again.
 */
final class Recurrence {
  /**
   * Where this share of the rows come once, it hardly matters why the others repeat: taking them
   * all to recur raises the false alarms by a third at most.
   */
  private static final double MOSTLY_SINGLE = 0.75;

  /**
   * Numbers that this share of the rows have are a state, such as idling. That allows twenty
   * states, which is fewer rows than a baseline of measurements has before it is copied.
   */
  private static final double LEAST_STATE_SHARE = 0.05;

  /** If even the rarest row comes this often, the table has shown all the rows that it has. */
  private static final int COPIES_OF_A_CLOSED_SET = 10;

  /** A copy is put down to chance if chance would make one this often: the usual 1% of a test. */
  private static final double LEAST_CHANCE = 0.01;

  private Recurrence() {}

  /** The points of a sample whose next copy would not be new. */
  static BitSet of(Sample sample) {
    long[] copies = sample.copies();
    long fewest = Arrays.stream(copies).min().orElse(1);
    // An only row cannot be held out, as nothing would be left to fit on.
    boolean closed = fewest >= COPIES_OF_A_CLOSED_SET || copies.length == 1;
    long ofOneRow = closed ? 1 : fewest;
    int[] repeated = points(sample).filter(point -> copies[point] > ofOneRow).toArray();
    double rows = Arrays.stream(sample.weights()).sum();
    double repeatedRows =
        Arrays.stream(repeated).mapToDouble(point -> sample.weights()[point]).sum();
    BitSet recurring = new BitSet();
    if (rows - repeatedRows >= MOSTLY_SINGLE * rows) {
      Arrays.stream(repeated).forEach(recurring::set);
      return recurring;
    }
    Map<List<Double>, Double> rowsByNumbers = new HashMap<>();
    for (int point : repeated) {
      rowsByNumbers.merge(numbersOf(sample, point), sample.weights()[point], Double::sum);
    }
    // Where every row has many copies, their counts do not show which chance has added to.
    double[] chances = closed ? new double[copies.length] : chanceCopies(sample);
    for (int point : repeated) {
      double alike = rowsByNumbers.getOrDefault(numbersOf(sample, point), 0.0);
      recurring.set(point, alike >= LEAST_STATE_SHARE * rows || chances[point] >= LEAST_CHANCE);
    }
    return recurring;
  }

  /** The copies that each point would have if the other points' columns were shuffled apart. */
  private static double[] chanceCopies(Sample sample) {
    Point[] points = sample.points();
    double[] chances = new double[points.length];
    Arrays.fill(chances, points.length - 1);
    for (int column : IntStream.range(0, sample.space().numbers().size()).toArray()) {
      multiplyByShares(chances, point -> points[point].numbers[column]);
    }
    for (int column : IntStream.range(0, sample.space().categories().size()).toArray()) {
      multiplyByShares(chances, point -> points[point].slots[column]);
    }
    return chances;
  }

  /** Each point's factor is the share of the other points that have its value. */
  private static void multiplyByShares(double[] chances, IntToDoubleFunction valueOf) {
    Map<Double, Integer> counts = new HashMap<>();
    for (int point = 0; point < chances.length; point++) {
      counts.merge(valueOf.applyAsDouble(point), 1, Integer::sum);
    }
    for (int point = 0; point < chances.length; point++) {
      chances[point] *=
          (counts.getOrDefault(valueOf.applyAsDouble(point), 1) - 1.0) / (chances.length - 1);
    }
  }

  private static IntStream points(Sample sample) {
    return IntStream.range(0, sample.points().length);
  }

  private static List<Double> numbersOf(Sample sample, int point) {
    return Arrays.stream(sample.points()[point].numbers).boxed().toList();
  }
}
