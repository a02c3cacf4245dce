package io.oddment.core.kmeans;

import io.oddment.core.stats.ColumnMoments;
import io.oddment.core.stats.Hashes;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * How likely each row is to be sampled: half of the chance is even, and half follows the squared
 * distance from the mean (the lightweight coreset of Bachem, Lucic and Krause, 2018).
 *
 * <p>A row's random number comes from its content, so all copies of a row are in or out together.
 * Its chance is therefore multiplied by its repeats.
 */
public final class SamplingPlan implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int MOST_POINTS = 32_768;
  private static final int FEWEST_POINTS = 2_048;
  private static final int MOST_VALUES = 4_000_000;

  /**
   * Values are hashed as whole fractions of their range, so a change of unit draws the same rows.
   */
  private static final double GRID = 0x1p30;

  private final FeatureSpace space;
  private final long rows;
  private final RepeatSketch repeats;
  private final long seed;
  private final double[] origins;
  private final double[] gridScales;

  SamplingPlan(
      FeatureSpace space, long rows, ColumnMoments moments, RepeatSketch repeats, long seed) {
    this.space = space;
    this.rows = rows;
    // Where every row is taken, the sketch would only be a burden to send.
    this.repeats = rows > capacity() ? repeats : new RepeatSketch();
    this.seed = seed;
    int count = space.numbers().size();
    this.origins = IntStream.range(0, count).mapToDouble(moments::minimum).toArray();
    this.gridScales =
        IntStream.range(0, count)
            .mapToDouble(i -> GRID / (moments.maximum(i) - moments.minimum(i)))
            .toArray();
  }

  public FeatureSpace space() {
    return space;
  }

  public long rows() {
    return rows;
  }

  /** The distinct rows that a sample holds. */
  int capacity() {
    int columns = Math.max(1, space.numbers().size() + space.categories().size());
    return Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, MOST_VALUES / columns));
  }

  long draw(Observation row) {
    long hash = Hashes.mix(seed) + 1;
    for (int i = 0; i < origins.length; i++) {
      hash =
          Hashes.fold(
              hash,
              Double.isNaN(row.numbers[i])
                  ? -1
                  : (long) ((row.numbers[i] - origins[i]) * gridScales[i] + 0.5));
    }
    return row.foldCategories(hash);
  }

  /**
   * Each standardised dimension has variance 1, so the mean squared distance is at most their
   * count.
   */
  double importance(long contentHash, double squaredDistanceFromMean) {
    return repeats.repeats(contentHash)
        * (1 + squaredDistanceFromMean / Math.max(1, space.dimensions()));
  }
}
