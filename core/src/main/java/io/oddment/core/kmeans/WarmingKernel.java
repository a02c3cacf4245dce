package io.oddment.core.kmeans;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Uses the plain kernel until the vector kernel has proved faster. The Vector API is tens of times
 * slower than a loop until the JIT's last tier has compiled it, which on a busy executor can take
 * longer than the query.
 */
final class WarmingKernel implements DistanceKernel {
  private static final int CALLS_PER_TRIAL = 256;

  /**
   * The vector kernel must win this many trials in a row. Fewer wins could be due to pauses that
   * happened to hit the plain kernel.
   */
  private static final int CONVINCING_WINS = 8;

  // Different numbers of centres run different methods of the vector kernel, which the JIT compiles
  // at different times, so each number has its own trials.
  private static final Map<Integer, DistanceKernel> BY_WIDTH = new ConcurrentHashMap<>();

  private final DistanceKernel plain;
  private final DistanceKernel vector;
  private final Race forRows = new Race();
  private final Race forBlocks = new Race();

  WarmingKernel(DistanceKernel plain, DistanceKernel vector) {
    this.plain = plain;
    this.vector = vector;
  }

  /** The fastest kernel that this JVM has for a padded number of centres. */
  static DistanceKernel forWidth(int width) {
    return BY_WIDTH.computeIfAbsent(
        width,
        key ->
            DistanceKernel.vector()
                .<DistanceKernel>map(vector -> new WarmingKernel(DistanceKernel.plain(), vector))
                .orElse(DistanceKernel.plain()));
  }

  @Override
  public void squaredDistances(double[] point, double[][] centers, double[] out) {
    if (forRows.isWon()) {
      vector.squaredDistances(point, centers, out);
    } else if (isTimeForTrial()) {
      forRows.run(
          () -> plain.squaredDistances(point, centers, out),
          () -> vector.squaredDistances(point, centers, out));
    } else {
      plain.squaredDistances(point, centers, out);
    }
  }

  @Override
  public void squaredDistances(double[][] points, double[][] centers, double[][] out) {
    if (forBlocks.isWon()) {
      vector.squaredDistances(points, centers, out);
    } else if (isTimeForTrial()) {
      forBlocks.run(
          () -> plain.squaredDistances(points, centers, out),
          () -> vector.squaredDistances(points, centers, out));
    } else {
      plain.squaredDistances(points, centers, out);
    }
  }

  private static boolean isTimeForTrial() {
    return ThreadLocalRandom.current().nextInt(CALLS_PER_TRIAL) == 0;
  }

  /** Counts the vector kernel's wins in a row. */
  private static final class Race {
    private final AtomicInteger wins = new AtomicInteger();

    boolean isWon() {
      return wins.get() >= CONVINCING_WINS;
    }

    void run(Runnable plain, Runnable vector) {
      long start = System.nanoTime();
      plain.run();
      long between = System.nanoTime();
      vector.run();
      boolean won = System.nanoTime() - between < between - start;
      wins.updateAndGet(count -> won ? count + 1 : 0);
    }
  }
}
