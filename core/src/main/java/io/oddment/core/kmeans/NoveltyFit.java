package io.oddment.core.kmeans;

import io.oddment.core.Sensitivity;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * The fine clusters of {@link Scoring#NOVELTY}, and their fence. Fine clusters fit their own rows
 * far better than new ones, so the fence comes from folds of the sample that a fit did not see.
 */
public final class NoveltyFit {
  /** Beyond this many centres, scores on real tables hardly improve. */
  private static final int MOST_CHOSEN_CENTERS = 400;

  /** A centre should average a few rows, and not merely repeat one. */
  private static final int ROWS_PER_CENTER = 3;

  private static final int FOLDS = 5;

  /** Twenty of this many scores lie above the usual fence, which is enough to place it. */
  private static final int ENOUGH_SCORES = 2_000;

  private final Sample sample;
  private final Function<Sample, Clusters> fit;
  private final Map<Integer, Clusters> withoutFold = new HashMap<>();

  public NoveltyFit(Sample sample, Function<Sample, Clusters> fit) {
    this.sample = sample;
    this.fit = fit;
  }

  public static int chooseK(long rows) {
    return (int) Math.max(1, Math.min(MOST_CHOSEN_CENTERS, rows / ROWS_PER_CENTER));
  }

  /** Where one fold is enough for the fence, the others are enough for the clusters too. */
  public Clusters clusters() {
    return foldsNeeded() == 1
        ? sample.clustersAround(clustersWithout(0).centers())
        : fit.apply(sample);
  }

  public double fence(Sensitivity sensitivity) {
    DoubleStream.Builder scores = DoubleStream.builder();
    DoubleStream.Builder rows = DoubleStream.builder();
    for (int fold = 0; fold < foldsNeeded(); fold++) {
      Sample heldOut = heldOut(fold);
      Arrays.stream(heldOut.scores(clustersWithout(fold), Scoring.NOVELTY)).forEach(scores);
      Arrays.stream(heldOut.weights()).forEach(rows);
    }
    return Fence.aboveClean(scores.build().toArray(), rows.build().toArray(), sensitivity);
  }

  private int foldsNeeded() {
    return Math.min(
        FOLDS, (int) Math.ceil((double) ENOUGH_SCORES * FOLDS / sample.points().length));
  }

  private Sample heldOut(int fold) {
    return sample.part(point -> shareIn(fold, point));
  }

  private Clusters clustersWithout(int fold) {
    return withoutFold.computeIfAbsent(
        fold, key -> fit.apply(sample.part(point -> 1 - shareIn(fold, point))));
  }

  /** The copies of a repeated row are spread over the folds, since a new copy would not be new. */
  private double shareIn(int fold, int point) {
    if (sample.repeated()[point]) {
      return 1.0 / FOLDS;
    }
    return point % FOLDS == fold ? 1 : 0;
  }
}
