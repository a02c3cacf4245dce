package io.oddment.core.robust;

import io.oddment.core.Scores;

/**
 * How rough a series is around a reading, beside how rough it usually is. Inside a burst of noise
 * no one reading stands out, and a stuck sensor is perfectly predictable. Storms and calms look the
 * same, so this raises scores and confirms nothing.
 */
final class Texture {
  /** A few times the length of the faults that it is for. */
  private static final double MEMORY = 256;

  /** A share takes more readings to learn than a mean does. */
  private static final double REPEAT_MEMORY = 4 * MEMORY;

  private static final int LEAST_READINGS = 32;

  /** Noise doubles with the weather or the time of day, so roughness counts half. */
  private static final double NATURAL_GROWTH = 2;

  /** Where more readings than this repeat, a long run of them is a calm and not a fault. */
  private static final double RARE_REPEATS = 0.2;

  private double last;
  private double lastStep;
  private double lastJolt;
  private double meanJolt;
  private double repeatShare;
  private long run;
  private long count;

  /** A steady slope is not noise, so a step counts for no more than its change from the last. */
  static double jolt(double step, double lastStep) {
    double size = Math.abs(step);
    double change = Math.abs(step - lastStep);
    return size < change ? size : change;
  }

  /**
   * Takes the next value, and returns its score.
   *
   * @param repeats whether the reading, season and all, is exactly the one before
   */
  double add(double value, boolean repeats, Lookahead lookahead) {
    double step = count++ == 0 ? 0 : value - last;
    double jolt = jolt(step, lastStep);
    double deviation = ErrorScale.PER_MEAN_SIZE * meanJolt;
    double unusual =
        count < LEAST_READINGS || deviation == 0
            ? Double.POSITIVE_INFINITY
            : ErrorScale.UNUSUAL * deviation;
    run = repeats ? run + 1 : 0;
    double deviations = 0;
    if (repeats && repeatShare < RARE_REPEATS && count >= LEAST_READINGS) {
      // The Gaussian error that is about as unlikely as this many repeats in a row.
      deviations = Math.sqrt(-2 * run * Math.log(repeatShare + rate(REPEAT_MEMORY)));
    } else if (jolt > unusual || lastJolt > unusual) {
      // A spike has a rough side and a smooth one. A burst is rough on both.
      double after =
          lookahead.size() == 0 ? Math.min(jolt, lastJolt) : lookahead.joltAhead(value, step);
      deviations =
          Scores.ratio(Math.min(Math.max(jolt, lastJolt), after), NATURAL_GROWTH * deviation);
    }
    meanJolt += ((jolt < unusual ? jolt : unusual) - meanJolt) * rate(MEMORY);
    repeatShare += ((repeats ? 1 : 0) - repeatShare) * rate(REPEAT_MEMORY);
    meanJolt = meanJolt < Double.MIN_NORMAL * MEMORY ? 0 : meanJolt;
    repeatShare = repeatShare < ErrorScale.NEGLIGIBLE ? 0 : repeatShare;
    last = value;
    lastStep = step;
    lastJolt = jolt;
    return ErrorScale.belowLimit(deviations);
  }

  private double rate(double memory) {
    return count < memory ? 1.0 / count : 1 / memory;
  }

  void write(StateOutput out) {
    out.doubles(last, lastStep, lastJolt, meanJolt, repeatShare).longs(run, count);
  }

  void read(StateInput in) {
    double[] values = in.doubles();
    last = values[0];
    lastStep = values[1];
    lastJolt = values[2];
    meanJolt = values[3];
    repeatShare = values[4];
    long[] counts = in.longs();
    run = counts[0];
    count = counts[1];
  }
}
