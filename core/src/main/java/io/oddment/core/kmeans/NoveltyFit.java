package io.oddment.core.kmeans;

import io.oddment.core.Sensitivity;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * Fits the many small clusters of {@link Scoring#NOVELTY}, and their {@link Fence}. Small clusters
 * fit their own rows far better than new ones, so the fence is learned from held-out rows, each
 * scored against clusters that were fitted without it.
 */
public final class NoveltyFit {
  /** Beyond this many centres, scores on real tables hardly improve. */
  private static final int MOST_CHOSEN_CENTERS = 400;

  /** A centre should average a few rows, and not merely repeat one. */
  private static final int ROWS_PER_CENTER = 3;

  /** At normal sensitivity, 20 of this many scores lie above the fence, enough to place it. */
  private static final int ENOUGH_SCORES = 2_000;

  private final Sample sample;
  private final Folds folds;
  private final Function<Sample, Clusters> fit;
  private final Map<Integer, Clusters> withoutFold = new HashMap<>();

  public NoveltyFit(Sample sample, Function<Sample, Clusters> fit) {
    this.sample = sample;
    this.folds = new Folds(sample);
    this.fit = fit;
  }

  public static int chooseK(long rows) {
    return (int) Math.max(1, Math.min(MOST_CHOSEN_CENTERS, rows / ROWS_PER_CENTER));
  }

  /**
   * The clusters of the model. If the sample is so large that one held-out fold gives enough scores
   * for the fence, the centres fitted without that fold are reused. The whole sample is fitted
   * otherwise, and also if that fold holds all copies of a repeated row, which would get no centre.
   */
  public Clusters clusters() {
    return foldsNeeded() == 1 && !folds.hidesRepeatedRow(0)
        ? sample.clustersAround(clustersWithout(0).centers())
        : fit.apply(sample);
  }

  public double fence(Sensitivity sensitivity) {
    DoubleStream.Builder scores = DoubleStream.builder();
    DoubleStream.Builder rows = DoubleStream.builder();
    for (int fold = 0; fold < foldsNeeded(); fold++) {
      Sample heldOut = folds.heldOut(fold);
      Arrays.stream(heldOut.scores(clustersWithout(fold), Scoring.NOVELTY)).forEach(scores);
      Arrays.stream(heldOut.weights()).forEach(rows);
    }
    return Fence.aboveClean(scores.build().toArray(), rows.build().toArray(), sensitivity);
  }

  private int foldsNeeded() {
    return Math.min(
        Folds.COUNT,
        (int) Math.ceil((double) ENOUGH_SCORES * Folds.COUNT / sample.points().length));
  }

  private Clusters clustersWithout(int fold) {
    return withoutFold.computeIfAbsent(fold, key -> fit.apply(folds.without(fold)));
  }
}
