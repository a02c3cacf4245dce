package io.oddment.core.kmeans;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Splits a sample into folds for cross-validation, so that a held-out row is as new to the fit as
 * future rows will be.
 *
 * <p>Accidental copies of a row, from a join or a second load, are held out together and count as
 * one row. The copies of a row that really recurs are spread over all folds, since the fit will
 * have seen that row when it comes again. {@link Recurrence} tells the two kinds apart.
 */
final class Folds {
  static final int COUNT = 5;

  private final Sample sample;
  private final BitSet recurring;
  private final double meanCopies;

  Folds(Sample sample) {
    this.sample = sample;
    this.recurring = Recurrence.of(sample);
    int[] others = points().filter(point -> !recurring.get(point)).toArray();
    this.meanCopies =
        others.length == 0
            ? 1
            : Arrays.stream(others).mapToDouble(point -> sample.weights()[point]).sum()
                / Arrays.stream(others)
                    .mapToDouble(point -> sample.weights()[point] / sample.copies()[point])
                    .sum();
  }

  /** The rows to fit on. */
  Sample without(int fold) {
    return sample.part(point -> 1 - shareIn(fold, point));
  }

  /**
   * The rows to score. Accidental copies count as one row. The weight of a recurring row is divided
   * by the mean number of copies of the other rows, so that it keeps its share of the total.
   */
  Sample heldOut(int fold) {
    return sample.part(
        point ->
            shareIn(fold, point) / (recurring.get(point) ? meanCopies : sample.copies()[point]));
  }

  /** Whether a fold holds all the copies of some row that has several. */
  boolean hidesRepeatedRow(int fold) {
    return points().anyMatch(point -> sample.copies()[point] > 1 && shareIn(fold, point) == 1);
  }

  private double shareIn(int fold, int point) {
    if (recurring.get(point)) {
      return 1.0 / COUNT;
    }
    return point % COUNT == fold ? 1 : 0;
  }

  private IntStream points() {
    return IntStream.range(0, sample.points().length);
  }
}
