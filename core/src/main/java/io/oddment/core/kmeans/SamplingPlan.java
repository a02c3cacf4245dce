package io.oddment.core.kmeans;

import io.oddment.core.stats.ColumnMoments;
import io.oddment.core.stats.Hashes;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * How likely each row is to be sampled. Half of the probability is spread evenly over the rows, and
 * half in proportion to their squared distance from the mean (the lightweight coreset of Bachem,
 * Lucic and Krause, 2018).
 *
 * <p>A row's random number comes from its content, so all copies of a row are in or out together.
 * Its chance is therefore multiplied by its estimated number of copies.
 */
public final class SamplingPlan implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int MOST_POINTS = 32_768;
  private static final int FEWEST_POINTS = 2_048;
  private static final int MOST_VALUES = 4_000_000;

  /**
   * Before a number is hashed, it is rounded to one of this many steps across its column's range,
   * so that a change of unit samples the same rows.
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
    // If every row fits in the sample, the sketch is not needed, so an empty one is sent to tasks.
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

  /** The most distinct rows that a sample holds. */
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
   * A row's relative chance of being sampled. Each dimension has a variance of at most 1, so the
   * squared distance divided by the number of dimensions averages at most 1, and does not outweigh
   * the even part.
   */
  double importance(long contentHash, double squaredDistanceFromMean) {
    return repeats.repeats(contentHash)
        * (1 + squaredDistanceFromMean / Math.max(1, space.dimensions()));
  }
}
