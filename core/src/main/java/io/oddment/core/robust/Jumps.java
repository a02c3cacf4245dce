package io.oddment.core.robust;

import io.oddment.core.season.Timeline;
import java.util.Arrays;

/**
 * Finds abrupt changes of level, which medians follow and so cannot show. A jump is a forecast
 * error beyond the routine of such errors, which is not one step of a longer slope.
 *
 * <p>If the series jumps back, or ends, within {@link #LONGEST_FAULT} readings, all the readings
 * until then are off by the jump. Otherwise only the first is, and the new level is adopted.
 */
final class Jumps {
  /**
   * The most readings that a fault may last; a longer change is a new level. {@link #offsetsFrom}
   * also limits a fault to a quarter of the series.
   */
  static final int LONGEST_FAULT = 64;

  /** An error is part of a slope if the series moves this share of it just before or after too. */
  private static final double CONTINUED = 0.25;

  private final Timeline timeline;
  private final double[] values;
  private final Views views;
  private final Repairs repairs;
  private final Forecasts forecasts;
  private final View errors;
  private final Levels levels;
  private final double[] departures;
  private final double[] counted;

  /** Takes the values that were forecast. */
  Jumps(Timeline timeline, double[] values, Views views, Repairs repairs, Forecasts forecasts) {
    this.timeline = timeline;
    this.values = values;
    this.views = views;
    this.repairs = repairs;
    this.forecasts = forecasts;
    double[] missed = new double[values.length];
    Arrays.setAll(missed, i -> forecasts.taken(i) - forecasts.expected(i));
    this.errors = views.learner().withoutFaults().view(0, missed).raisedIn(views.near().spells());
    this.levels = new Levels(values);
    this.departures = new double[values.length];
    this.counted = new double[values.length];
  }

  /** Adds the jumps to the repairs, and forecasts anew if there are any. */
  View find(double givenChange) {
    double least = Math.min(givenChange, RobustSettings.LOWEST_BAR * errors.routine().limit());
    boolean found = false;
    int next = 1;
    while (next < values.length) {
      double size = Math.abs(errorAt(next)) > least ? abruptPart(next) : 0;
      boolean isJump =
          size != 0
              && (Math.abs(size) > givenChange
                  || errors.share(next, size) > RobustSettings.LOWEST_BAR);
      next = isJump ? follow(next, size) : next + 1;
      found |= isJump;
    }
    if (found) {
      forecasts.refresh();
    }
    return new View(0, departures, counted, errors.routine(), errors.places(), errors.spells(), 1);
  }

  private double errorAt(int i) {
    return values[i] - forecasts.expected(i);
  }

  /** What is left of an error once a slope, a gap or the end of an excursion is allowed for. */
  private double abruptPart(int i) {
    double error = errorAt(i);
    double earlier = i > 1 ? values[i - 1] - values[i - 2] : 0;
    double step = values[i] - values[i - 1];
    double onward = i + 1 < values.length ? values[i + 1] - values[i] : 0;
    // It must show as a step too, or it is only the forecast lagging behind.
    double asStep = Math.abs(withoutSlope(step, earlier, onward)) + 2 * errors.routine().usual();
    double size = Math.min(Math.abs(withoutSlope(error, errorAt(i - 1), onward)), asStep);
    for (View view : views.wide()) {
      double before = view.departures()[i - 1] - (values[i - 1] - forecasts.taken(i - 1));
      size = undoes(before, error) ? Math.min(size, Math.abs(error + before)) : size;
    }
    // A series that wanders may have gone anywhere during a gap.
    return Math.copySign(size, error) * Math.max(views.regularity(), 1.0 / timeline.stepsTo(i));
  }

  /**
   * Shrinks an error if the move just before or after it goes the same way, since it is then part
   * of a slope and not a jump.
   */
  static double withoutSlope(double error, double before, double after) {
    double continued = Math.max(before / error, after / error);
    return continued > CONTINUED ? error * Math.max(0, 1 - continued) : error;
  }

  /** Whether a step takes back most of a jump. */
  static boolean undoes(double step, double jump) {
    return step / jump < -0.5;
  }

  /** Records the jump at a reading, and returns the next reading that it does not account for. */
  private int follow(int first, double size) {
    double[] offsets = offsetsFrom(first, size);
    int next = first + offsets.length;
    boolean ends =
        next == values.length
            || undoes(values[next] - values[next - 1], offsets[offsets.length - 1]);
    if (ends) {
      // A single reading that was already replaced is judged by the other views, so it counts 0
      // here.
      double abruptShare =
          offsets.length == 1 && forecasts.taken(first) != values[first] ? 0 : size / offsets[0];
      for (int i = first; i < next; i++) {
        departures[i] = offsets[i - first];
        counted[i] = abruptShare * departures[i];
        repairs.set(i, Repairs.Kind.REPLACE, departures[i]);
      }
      return next + 1;
    }
    if (forecasts.taken(first) == values[first]) {
      departures[first] = offsets[0];
      // A lasting jump counts for less in a series whose level routinely moves further than the
      // limit.
      counted[first] = size * Math.min(1, errors.routine().limit() / views.wandering());
      repairs.set(first, Repairs.Kind.SHIFT, 0);
    }
    return first + 1;
  }

  /**
   * How far off each reading is, from a jump until the series is back or it has lasted too long.
   */
  private double[] offsetsFrom(int first, double size) {
    double least = Math.min(errors.routine().limit(), Math.abs(size)) / 2;
    double side = Math.signum(size);
    double slope = levels.slopeAt(Math.max(0, first - 2 * Levels.BLOCK));
    int longest = Math.min(LONGEST_FAULT, values.length / 4);
    double[] offsets = new double[Math.min(longest, values.length - first)];
    offsets[0] = errorAt(first);
    for (int later = 1; later < offsets.length; later++) {
      double step = values[first + later] - values[first + later - 1] - slope;
      double bySteps = offsets[later - 1] + (Math.abs(step) > least ? step : 0);
      double fromPath = values[first + later] - forecasts.expected(first) - slope * later;
      // Noise in the steps would add up, so a series that keeps its level is measured from that.
      offsets[later] = views.regularity() == 1 ? fromPath : bySteps;
      if (side * offsets[later] < least || side * fromPath < least) {
        return Arrays.copyOf(offsets, later);
      }
    }
    return offsets;
  }
}
