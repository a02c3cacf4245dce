package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.series.Reading;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongToDoubleFunction;

/** The readings after the one being judged, and what they say about a surprise in it. */
final class Lookahead {
  /** Readings that a model can forecast across; a longer fault is found by its two edges. */
  static final int LONGEST_SPIKE = 8;

  /** On Gaussian noise this gives two thirds of the deviation, so chance alone raises no limit. */
  private static final double DEVIATIONS_PER_SMALL_STEP = 1.5;

  /** A reading and the steps since the one before it. */
  record Upcoming(Reading reading, long steps) {}

  private final ArrayDeque<Upcoming> readings = new ArrayDeque<>();
  private final LongToDoubleFunction seasonalEffect;

  Lookahead(LongToDoubleFunction seasonalEffect) {
    this.seasonalEffect = seasonalEffect;
  }

  void add(Upcoming reading) {
    readings.add(reading);
  }

  Upcoming remove() {
    return readings.remove();
  }

  int size() {
    return readings.size();
  }

  /** How far the next reading goes on in the direction of an error, per step; 0 if it does not. */
  double onward(double value, double error) {
    Upcoming next = readings.peek();
    if (next == null) {
      return 0;
    }
    double level =
        value - seasonalEffect.applyAsDouble(0) + seasonalEffect.applyAsDouble(next.steps());
    double step = next.reading().nearest(level) - level;
    return step * error <= 0
        ? 0
        : next.steps() == 1 ? Math.abs(step) : Math.abs(step) / next.steps();
  }

  /**
   * If this error starts a spike, which leaves the forecast's path and comes back abruptly: how far
   * each of its readings is from both the path before and the level after. Otherwise nothing.
   *
   * @param noise the largest one-step error that is not suspect
   */
  List<Double> findSpike(ArimaFilter filter, double error, double noise) {
    double side = Math.signum(error);
    double entry = Math.abs(error);
    // A mild surprise counts only if the very next reading undoes it.
    double[] heights =
        heightsAbovePath(
            filter, side, entry, entry > noise * filter.uncertainty() ? LONGEST_SPIKE + 1 : 1);
    int length = 0;
    for (int j = 1; j < heights.length && j <= LONGEST_SPIKE; j++) {
      double drop = heights[j - 1] - heights[j];
      boolean back = heights[j] < entry / 2;
      boolean abrupt =
          back
              ? j == 1 || drop > heights[j - 1] / 2
              : drop > heights[j - 1] / 5 && drop > 2 * noise * filter.errorGrowth(j);
      // A fault ends on a level. A lone low reading is a spike of its own, and a slope is a wave.
      boolean stays =
          (back && j <= 2)
              || j + 1 == heights.length
              || Math.abs(heights[j + 1] - heights[j]) < drop / 2;
      length = abrupt && stays ? j : length;
      if (back && (stays || !abrupt)) {
        break;
      }
    }
    return changesOf(heights, length, filter);
  }

  /**
   * A low estimate of the noise ahead, from the lower third of its steps, which stays clean even if
   * a third of the readings are faulty. It is 0 with too few readings to tell.
   */
  double noiseAhead() {
    int count = Math.min(readings.size(), RobustSettings.DEFAULT_LOOKAHEAD) - 1;
    if (count < 2 * LONGEST_SPIKE) {
      return 0;
    }
    double[] sizes = new double[count];
    Iterator<Upcoming> later = readings.iterator();
    Upcoming next = later.next();
    long steps = next.steps();
    double last = next.reading().value() - seasonalEffect.applyAsDouble(steps);
    double lastStep = 0;
    for (int i = 0; i < count; i++) {
      next = later.next();
      steps += next.steps();
      double value = next.reading().value() - seasonalEffect.applyAsDouble(steps);
      sizes[i] = Texture.jolt(value - last, lastStep);
      lastStep = value - last;
      last = value;
    }
    Arrays.sort(sizes);
    return sizes[count / 3] * DEVIATIONS_PER_SMALL_STEP;
  }

  /**
   * The larger {@link Texture#jolt} of the next two readings, after one with this value and step.
   */
  double joltAhead(double value, double step) {
    Iterator<Upcoming> later = readings.iterator();
    double largest = 0;
    double last = value;
    double lastStep = step;
    long steps = 0;
    for (int i = 0; i < 2 && later.hasNext(); i++) {
      Upcoming next = later.next();
      steps += next.steps();
      double level = Scores.squarable(next.reading().value()) - seasonalEffect.applyAsDouble(steps);
      largest = Math.max(largest, Texture.jolt(level - last, lastStep));
      lastStep = level - last;
      last = level;
    }
    return largest;
  }

  /** The readings until a jump of this error is undone by a like one; 0 if it is not. */
  int plateauLength(ArimaFilter filter, double error, double noise) {
    ArimaFilter follower = filter.copy();
    follower.take(error, 0);
    long steps = 0;
    int position = 0;
    int end = 0;
    for (Upcoming next : readings) {
      position++;
      steps += next.steps();
      follower.skip(next.steps() - 1);
      double surprise = errorOf(next, follower, steps);
      double share = surprise / error;
      // A fault has two clean edges. Any other large move between or just after them is weather.
      if (end > 0) {
        return Math.abs(surprise) < Math.max(Math.abs(error) / 4, noise) ? end : 0;
      }
      if (Math.abs(share) > 0.5 && Math.abs(surprise) > noise * follower.uncertainty()) {
        if (!LevelShift.undoes(surprise, error)) {
          return 0;
        }
        end = position;
      }
      follower.take(surprise, end > 0 ? 0 : noise);
    }
    return end;
  }

  private double[] heightsAbovePath(ArimaFilter filter, double side, double entry, int reach) {
    double[] heights = new double[Math.min(reach, readings.size()) + 1];
    heights[0] = entry;
    ArimaFilter path = filter.copy();
    Iterator<Upcoming> later = readings.iterator();
    long steps = 0;
    for (int j = 1; j < heights.length; j++) {
      Upcoming next = later.next();
      steps += next.steps();
      path.skip(next.steps());
      heights[j] = side * errorOf(next, path, steps);
    }
    return heights;
  }

  /** No reading counts for more than the sharpest step up before it and down after it. */
  private static List<Double> changesOf(double[] heights, int length, ArimaFilter filter) {
    List<Double> changes = new ArrayList<>();
    double rise = 0;
    for (int j = 0; j < length; j++) {
      rise = Math.max(rise, heights[j] - (j == 0 ? 0 : heights[j - 1]));
      double fall = 0;
      for (int later = j; later < length; later++) {
        fall = Math.max(fall, heights[later] - heights[later + 1]);
      }
      double change =
          Math.min(Math.min(heights[j], heights[j] - heights[length]), Math.min(rise, fall));
      changes.add(Math.max(0, change) / filter.errorGrowth(Math.min(j, length - 1 - j)));
    }
    return changes;
  }

  private double errorOf(Upcoming next, ArimaFilter filter, long steps) {
    double forecast = filter.forecast() + seasonalEffect.applyAsDouble(steps);
    return next.reading().nearest(forecast) - forecast;
  }
}
