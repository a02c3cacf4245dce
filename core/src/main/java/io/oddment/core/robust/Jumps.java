package io.oddment.core.robust;

import io.oddment.core.calendar.Timeline;
import io.oddment.core.seriesmodel.Levels;
import io.oddment.core.seriesmodel.Routine;
import io.oddment.core.seriesmodel.SeriesModel;
import io.oddment.core.seriesmodel.View;
import io.oddment.core.seriesmodel.Views;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds abrupt changes of level. The other views miss them, because a median moves with the level.
 * A jump is a forecast error that is larger than is routine, and is not one step of a longer slope.
 *
 * <p>If the series jumps back or ends within {@link #LONGEST_FAULT} readings, or jumps back by the
 * same amount within {@link #LONGEST_MIRRORED}, all the readings until then count as off by the
 * jump. Otherwise only the first does, and the forecast adopts the new level.
 */
final class Jumps {
  /**
   * The most readings that a fault may last; a longer change is a new level. {@link #offsetsFrom}
   * also limits a fault to a quarter of the series.
   */
  static final int LONGEST_FAULT = 64;

  /** A fault may last this many readings if it ends with the reverse of the jump that began it. */
  private static final int LONGEST_MIRRORED = 1024;

  /**
   * A jump begins such a long fault only if it is this many times {@link Views#wandering}, since
   * real changes are reversed too, as when a river's gate opens and shuts.
   */
  private static final double BEYOND_WANDERING = 2;

  /**
   * The jump back may differ in size from the first jump by this share. Noise causes about that
   * much difference when a jump is well past its limit.
   */
  private static final double MIRROR_PRECISION = 0.2;

  /**
   * An error is part of a slope if the move just before or after it goes the same way, and is more
   * than this share of the error.
   */
  private static final double CONTINUED = 0.25;

  private final Timeline timeline;
  private final double[] values;
  private final Views views;
  private final Map<Integer, Repairs.Repair> repairs = new HashMap<>();
  private final Forecasts forecasts;
  private final View errors;
  private final Levels levels;
  private final double[] departures;
  private final double[] counted;

  /** The view that shows the jumps, and the repairs that they call for, by reading. */
  record Found(View view, Map<Integer, Repairs.Repair> repairs) {}

  /** Takes the values that were forecast. */
  static Found find(SeriesModel model, double[] values, Forecasts forecasts, double givenChange) {
    return new Jumps(model, values, forecasts).find(givenChange);
  }

  private Jumps(SeriesModel model, double[] values, Forecasts forecasts) {
    this.timeline = model.timeline();
    this.values = values;
    this.views = model.views();
    this.forecasts = forecasts;
    double[] missed = new double[values.length];
    Arrays.setAll(missed, i -> forecasts.taken(i) - forecasts.expected(i));
    this.errors =
        views
            .learner()
            .withoutFaults()
            .view(0, missed, views.near().noise().withoutSpells())
            .raisedIn(views.near().noise());
    this.levels = new Levels(values);
    this.departures = new double[values.length];
    this.counted = new double[values.length];
  }

  private Found find(double givenChange) {
    double least = Math.min(givenChange, RobustSettings.LOWEST_BAR * errors.routine().limit());

    int next = 1;
    while (next < values.length) {
      double size = Math.abs(errorAt(next)) > least ? abruptPart(next) : 0;
      boolean isJump =
          size != 0
              && (Math.abs(size) > givenChange
                  || errors.share(next, size) > RobustSettings.LOWEST_BAR);
      next = isJump ? follow(next, size) : next + 1;
    }
    return new Found(errors.over(departures, counted), repairs);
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
    double size =
        abruptSize(
            error, errorAt(i - 1), onward, withoutSlope(step, earlier, onward), errors.routine());
    for (View view : views.wide()) {
      double before = view.departures()[i - 1] - (values[i - 1] - forecasts.taken(i - 1));
      size = undoes(before, error) ? Math.min(size, Math.abs(error + before)) : size;
    }
    // A series whose level drifts may have moved far during a gap, so its error counts for less.
    return Math.copySign(size, error) * Math.max(views.regularity(), 1.0 / timeline.stepsTo(i));
  }

  /**
   * The size of a forecast error without the part that continues a slope. It is capped near the
   * size of the step from the previous reading, since an error without such a step only means that
   * the forecast lags behind.
   */
  static double abruptSize(
      double error, double errorBefore, double stepAfter, double step, Routine errors) {
    return Math.min(
        Math.abs(withoutSlope(error, errorBefore, stepAfter)), Math.abs(step) + 2 * errors.usual());
  }

  /**
   * Shrinks an error if the move just before or after it goes the same way, since it is then part
   * of a slope and not a jump.
   */
  private static double withoutSlope(double error, double before, double after) {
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
        repairs.put(i, new Repairs.Repair(Repairs.Kind.REPLACE, departures[i]));
      }
      return next + 1;
    }
    int back = Math.abs(size) > BEYOND_WANDERING * views.wandering() ? mirrorOf(first, size) : 0;
    if (back > 0) {
      for (int i = first; i < back; i++) {
        departures[i] = offsets[0];
        counted[i] = size;
        repairs.put(i, new Repairs.Repair(Repairs.Kind.REPLACE, offsets[0]));
      }
      return back + 1;
    }
    if (forecasts.taken(first) == values[first]) {
      departures[first] = offsets[0];
      // A lasting jump counts for less in a series whose level routinely moves further than the
      // limit.
      counted[first] = size * Math.min(1, errors.routine().limit() / views.wandering());
      repairs.put(first, Repairs.Repair.SHIFT);
    }
    return first + 1;
  }

  /**
   * The reading at which the series takes this jump back almost exactly. It is 0 if the next large
   * step is not such a return, or there is none within {@link #LONGEST_MIRRORED} readings.
   */
  private int mirrorOf(int first, double size) {
    int end = Math.min(values.length, first + Math.min(LONGEST_MIRRORED, values.length / 4));
    for (int i = first + 1; i < end; i++) {
      double step = values[i] - values[i - 1];
      if (Math.abs(step) > Math.abs(size) / 2) {
        return Math.abs(step + size) < MIRROR_PRECISION * Math.abs(size) ? i : 0;
      }
    }
    return 0;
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
      offsets[later] = offsets[later - 1] + (Math.abs(step) > least ? step : 0);
      double fromPath = values[first + later] - forecasts.expected(first) - slope * later;

      if (side * offsets[later] < least || side * fromPath < least) {
        return Arrays.copyOf(offsets, later);
      }
    }
    return offsets;
  }
}
