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

  /** Fewer wins in a row could be pauses in the plain kernel. */
  private static final int CONVINCING_WINS = 8;

  // Each count of centres takes its own way through the vector kernel, and so warms up apart.
  private static final Map<Integer, DistanceKernel> BY_WIDTH = new ConcurrentHashMap<>();

  private final DistanceKernel plain;
  private final DistanceKernel vector;
  private final AtomicInteger wins = new AtomicInteger();

  WarmingKernel(DistanceKernel plain, DistanceKernel vector) {
    this.plain = plain;
    this.vector = vector;
  }

  /** The best that this JVM has for a padded count of centres. */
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
    if (wins.get() >= CONVINCING_WINS) {
      vector.squaredDistances(point, centers, out);
    } else if (ThreadLocalRandom.current().nextInt(CALLS_PER_TRIAL) > 0) {
      plain.squaredDistances(point, centers, out);
    } else {
      long start = System.nanoTime();
      plain.squaredDistances(point, centers, out);
      long between = System.nanoTime();
      vector.squaredDistances(point, centers, out);
      boolean won = System.nanoTime() - between < between - start;
      wins.updateAndGet(count -> won ? count + 1 : 0);
    }
  }
}
