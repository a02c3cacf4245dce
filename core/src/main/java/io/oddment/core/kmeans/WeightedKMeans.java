package io.oddment.core.kmeans;

import io.oddment.core.stats.Hashes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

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

  /** Centres, and the sum of squared distances to them. */
  public record Solution(double[][] centers, double cost) {}

  private final Sample sample;
  private final Settings settings;
  private final Runnable stopIfCancelled;

  public WeightedKMeans(Sample sample, Settings settings, Runnable stopIfCancelled) {
    this.sample = sample;
    this.settings = settings;
    this.stopIfCancelled = stopIfCancelled;
  }

  /** The square root of the row count, so that clusters and their number grow alike. */
  public static int chooseK(long rows) {
    return (int) Math.min(MOST_CHOSEN_CENTERS, Math.round(Math.sqrt((double) rows)));
  }

  public Clusters fit(int k) {
    return fit(k, this::lloyd);
  }

  /** Seeds each run, lets {@code improve} iterate from there, and keeps the cheapest. */
  public Clusters fit(int k, Function<double[][], Solution> improve) {
    Solution best =
        IntStream.range(0, settings.runs())
            .mapToObj(
                run ->
                    improve.apply(
                        seed(k, new Random(Hashes.mix(Hashes.fold(settings.seed(), run + 1))))))
            .min(Comparator.comparingDouble(Solution::cost))
            .orElseThrow();
    return sample.clustersAround(best.centers());
  }

  /** Each new centre is the best of a few drawn by squared distance. It stops when none is left. */
  private double[][] seed(int k, Random random) {
    Point[] points = sample.points();
    double[] weights = sample.weights();
    double[] costs = new double[points.length];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    double[][] costsWith = new double[DistanceKernel.PADDING][points.length];
    List<double[]> centers = new ArrayList<>();
    double[] chances = weights.clone();
    while (centers.size() < k && Arrays.stream(chances).anyMatch(chance -> chance > 0)) {
      stopIfCancelled.run();
      int[] drawn = draw(chances, centers.isEmpty() ? 1 : costsWith.length, random);
      Centers candidates =
          new Centers(
              sample.space(),
              Arrays.stream(drawn)
                  .mapToObj(i -> sample.space().dense(points[i]))
                  .toArray(double[][]::new));
      double[] totals = new double[drawn.length];
      for (int i = 0; i < points.length; i++) {
        candidates.measure(points[i]);
        for (int c = 0; c < drawn.length; c++) {
          costsWith[c][i] = Math.min(costs[i], weights[i] * candidates.squaredDistance(c));
          totals[c] += costsWith[c][i];
        }
      }
      int best = firstCheapest(totals);
      centers.add(sample.space().dense(points[drawn[best]]));
      System.arraycopy(costsWith[best], 0, costs, 0, costs.length);
      chances = costs.clone();
    }
    return centers.toArray(double[][]::new);
  }

  /** Totals that differ only by rounding count as equal, so a change of unit picks the same one. */
  private static int firstCheapest(double[] totals) {
    double least = Arrays.stream(totals).min().orElseThrow();
    return IntStream.range(0, totals.length)
        .filter(c -> totals[c] <= least * (1 + 1e-12))
        .findFirst()
        .orElseThrow();
  }

  /** Draws positions in proportion to their chances, which it overwrites. */
  private static int[] draw(double[] chances, int count, Random random) {
    for (int i = 1; i < chances.length; i++) {
      chances[i] += chances[i - 1];
    }
    int[] drawn = new int[count];
    for (int c = 0; c < count; c++) {
      double target = random.nextDouble() * chances[chances.length - 1];
      while (drawn[c] < chances.length - 1 && chances[drawn[c]] <= target) {
        drawn[c]++;
      }
    }
    return drawn;
  }

  private Solution lloyd(double[][] start) {
    double[][] centers = start;
    boolean settled = false;
    for (int iteration = 0; ; iteration++) {
      stopIfCancelled.run();
      Centers measured = new Centers(sample.space(), centers);
      double[][] sums = new double[centers.length][sample.space().dimensions()];
      double[] sizes = new double[centers.length];
      double cost = 0;
      for (int i = 0; i < sample.points().length; i++) {
        int nearest = measured.measure(sample.points()[i]);
        double weight = sample.weights()[i];
        cost += weight * measured.squaredDistance(nearest);
        sizes[nearest] += weight;
        sample.space().addTo(sums[nearest], sample.points()[i], weight);
      }
      if (settled || iteration == settings.maxIterations()) {
        return new Solution(centers, cost);
      }
      settled = true;
      for (int j = 0; j < centers.length; j++) {
        double moved = 0;
        for (int d = 0; d < sums[j].length; d++) {
          sums[j][d] = sizes[j] > 0 ? sums[j][d] / sizes[j] : centers[j][d];
          moved += (sums[j][d] - centers[j][d]) * (sums[j][d] - centers[j][d]);
        }
        settled &= Math.sqrt(moved) <= settings.tolerance();
      }
      centers = sums;
    }
  }
}
