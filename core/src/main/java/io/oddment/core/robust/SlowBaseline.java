package io.oddment.core.robust;

import io.oddment.core.Scores;

/**
 * A level and trend that move too slowly to follow a fault. A fault that creeps in fools the
 * one-step forecast but not this. So does a flood wave, so it raises scores and confirms nothing.
 */
final class SlowBaseline {
  /** A few times the length of the faults that it is for. */
  private static final double MEMORY = 256;

  private static final double SCALE_MEMORY = 4 * MEMORY;

  private double level;
  private double trend;
  private double meanDistance;
  private double lastDistance;
  private long count;

  /** Takes the next value, and returns its signed score. */
  double add(double value, long steps) {
    level = count == 0 ? value : level + trend * (steps < MEMORY ? steps : MEMORY);
    double distance = value - level;
    double size = Math.abs(distance);
    // Only what two readings in a row agree on, since spikes are the forecast's business.
    double lastSize = Math.abs(lastDistance);
    double lasting = distance * lastDistance <= 0 ? 0 : size < lastSize ? size : lastSize;
    double score =
        ErrorScale.belowLimit(Scores.ratio(lasting, ErrorScale.PER_MEAN_SIZE * meanDistance));
    lastDistance = distance;
    count++;

    double clipped =
        meanDistance > 0 && size > 3 * meanDistance
            ? Math.copySign(3 * meanDistance, distance)
            : distance;
    // The gains of a least-squares line through all the readings, until the memory is full.
    double n = count < 2 * MEMORY ? count + 1 : 2 * MEMORY;
    double perPair = count < 2 * MEMORY ? 1 / (n * (n + 1)) : 1 / (2 * MEMORY * (2 * MEMORY + 1));
    level += clipped * 2 * (2 * n - 1) * perPair;
    trend += clipped * 6 * perPair;
    meanDistance +=
        (Math.abs(clipped) - meanDistance)
            * (count < SCALE_MEMORY ? 1.0 / count : 1 / SCALE_MEMORY);
    return Math.copySign(score, distance);
  }

  void write(StateOutput out) {
    out.doubles(level, trend, meanDistance, lastDistance).longs(count);
  }

  void read(StateInput in) {
    double[] values = in.doubles();
    level = values[0];
    trend = values[1];
    meanDistance = values[2];
    lastDistance = values[3];
    count = in.longs()[0];
  }
}
