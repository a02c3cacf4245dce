package io.oddment.core.kmeans;

import io.oddment.core.stats.Hashes;
import java.io.Serializable;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/** Greedy k-means++ seeding and Lloyd's iterations on a {@link Sample}. */
public final class WeightedKMeans {
  /** Beyond this many centres, scores on real tables stop improving. */
  private static final int MOST_CHOSEN_CENTERS = 100;

  /**
   * How hard to search.
   *
   * @param tolerance iteration ends once no centre moves farther than this
   */
  public record Settings(long seed, int runs, int maxIterations, double tolerance)
      implements Serializable {}

  /**
   * Centres, and the sum of squared distances to them. The sum is computed on demand, since it is
   * needed only to compare several runs.
   */
  public record Solution(double[][] centers, DoubleSupplier cost) {}

  private final Sample sample;
  private final Settings settings;
  private final Runnable stopIfCancelled;

  public WeightedKMeans(Sample sample, Settings settings, Runnable stopIfCancelled) {
    this.sample = sample;
    this.settings = settings;
    this.stopIfCancelled = stopIfCancelled;
  }

  /**
   * The square root of the row count, up to a cap, so that the number of clusters and their size
   * grow at the same rate.
   */
  public static int chooseK(long rows) {
    return (int) Math.min(MOST_CHOSEN_CENTERS, Math.round(Math.sqrt((double) rows)));
  }

  public Clusters fit(int k) {
    return fit(k, this::lloyd);
  }

  /** Seeds each run, lets {@code improve} iterate from there, and keeps the run of least cost. */
  public Clusters fit(int k, Function<double[][], Solution> improve) {
    Solution best = improve.apply(seed(k, 0));
    double least = settings.runs() > 1 ? best.cost().getAsDouble() : 0;
    for (int run = 1; run < settings.runs(); run++) {
      Solution next = improve.apply(seed(k, run));
      double cost = next.cost().getAsDouble();
      if (cost < least) {
        least = cost;
        best = next;
      }
    }
    return sample.clustersAround(best.centers());
  }

  private double[][] seed(int k, int run) {
    Random random = new Random(Hashes.mix(Hashes.fold(settings.seed(), run + 1)));
    return new Seeding(sample, random).centers(k, stopIfCancelled);
  }

  private Solution lloyd(double[][] start) {
    Lloyd lloyd = new Lloyd(sample, start);
    double moved = Double.POSITIVE_INFINITY;
    for (int done = 0; done < settings.maxIterations() && moved > settings.tolerance(); done++) {
      stopIfCancelled.run();
      moved = lloyd.iterate();
    }
    return lloyd.solution();
  }
}
