package io.oddment.core.kmeans;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Tells rows that really recur from accidental copies, which a join or a second load has made. Only
 * a recurring row can be expected to come again.
 */
final class Recurrence {
  /**
   * If at least this share of the rows do not repeat, all the others are taken to recur. Even if
   * they are accidental copies, that raises the false alarms by at most a third.
   */
  private static final double MOSTLY_SINGLE = 0.75;

  /**
   * If at least this share of the rows have the same numbers, those numbers are a recurring state,
   * such as idling. This allows twenty states. A baseline of measurements has more than twenty
   * distinct rows, so copying it whole brings none of them to this share.
   */
  private static final double LEAST_STATE_SHARE = 0.05;

  /**
   * If even the rarest row has this many copies, the table is taken to be a fixed set of rows that
   * repeat. With fewer, the copies of the rarest row are taken as the number of times that the
   * whole table was loaded.
   */
  private static final int COPIES_OF_A_CLOSED_SET = 10;

  /**
   * A repeated row counts as recurring if chance alone would give it this many copies on average.
   * It is the usual 1% level of a statistical test.
   */
  private static final double LEAST_CHANCE = 0.01;

  private Recurrence() {}

  /** The indexes of the points in a sample that recur. */
  static BitSet of(Sample sample) {
    long[] copies = sample.copies();
    long fewest = Arrays.stream(copies).min().orElse(1);
    // A sample of one point counts as closed too: holding it out would leave nothing to fit on.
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
    // In a closed set every row has many copies, so being repeated says nothing about chance.
    double[] chances = closed ? new double[copies.length] : chanceCopies(sample);
    for (int point : repeated) {
      double alike = rowsByNumbers.getOrDefault(numbersOf(sample, point), 0.0);
      recurring.set(point, alike >= LEAST_STATE_SHARE * rows || chances[point] >= LEAST_CHANCE);
    }
    return recurring;
  }

  /**
   * For each point, how many other points would be expected to equal it if each column were
   * shuffled independently.
   */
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

  /** Multiplies each point's entry by the share of the other points that have the same value. */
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
