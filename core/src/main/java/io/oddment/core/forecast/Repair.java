package io.oddment.core.forecast;

import io.oddment.core.Sensitivity;
import io.oddment.core.seriesmodel.SeriesModel;
import io.oddment.core.seriesmodel.Views;
import io.oddment.core.stats.Ranks;
import java.util.Arrays;

/**
 * Replaces faults by the level before them. A fault is a run of readings that leaves the level
 * abruptly and then returns to it. At the end of the series, a short run that has not returned yet
 * can be a fault too.
 */
final class Repair {
  /**
   * A fault starts with a jump of more than this many times the upper quartile of the changes
   * between neighbouring readings. On Gaussian noise that is eight standard deviations.
   */
  private static final double STEPS_TO_A_FAULT = 5;

  /** At most this many readings at the end can be an unfinished fault. More are a new level. */
  private static final int MOST_UNENDED = 3;

  /**
   * An unfinished fault may have one reading, and one more for each this many in the series. A
   * short series is allowed fewer because its readings are usually far apart in time.
   */
  private static final int READINGS_PER_UNENDED = 30;

  /**
   * An unfinished fault has no return to confirm it, so it must exceed this multiple of the limit.
   */
  private static final double WITHOUT_RETURN = 2;

  private final SeriesModel model;

  /** The values without their seasons and their trend. */
  private final double[] flat;

  private final double leastStep;

  /** The most readings in a fault. A change that outlasts a quarter of the series is not one. */
  private final int longest;

  private Repair(SeriesModel model) {
    this.model = model;
    this.flat =
        Views.difference(
            Views.difference(model.values(), model.seasons().effects()), model.trend());
    this.leastStep =
        STEPS_TO_A_FAULT
            * Ranks.quantileInPlace(
                Ranks.sample(flat.length - 1, i -> Math.abs(flat[i + 1] - flat[i])), 0.75);
    this.longest = Math.max(Views.NEAR_REACH, flat.length / 4);
  }

  /** The model's values without their seasons, with each fault replaced by the level before it. */
  static double[] levelsOf(SeriesModel model) {
    Repair repair = new Repair(model);
    double[] levels = repair.flat;
    for (int i = 0; i < levels.length; i++) {
      repair.mendAt(i);
    }
    Arrays.setAll(levels, i -> levels[i] + model.trend()[i]);
    return levels;
  }

  private void mendAt(int start) {
    if (start > 0 && Math.abs(flat[start] - flat[start - 1]) <= leastStep) {
      return;
    }
    // The first reading has only those after it to be compared with.
    int from = Math.max(0, start - Views.NEAR_REACH - 1);
    double level = Ranks.median(flat, from, start == 0 ? Views.NEAR_REACH + 1 : start);
    double departure = flat[start] - level;
    double size =
        Math.min(
            Math.abs(departure),
            start == 0 ? Double.POSITIVE_INFINITY : Math.abs(flat[start] - flat[start - 1]));
    double limit =
        Math.max(leastStep, Sensitivity.HIGH.bar() * model.limitAt(model.timeline().time(start)));
    if (size <= limit) {
      return;
    }
    int end = start + 1;
    while (end < flat.length && end - start <= longest && (flat[end] - level) / departure > 0.5) {
      end++;
    }
    boolean isFault =
        end < flat.length
            ? Math.abs(flat[end] - flat[end - 1]) > Math.abs(departure) / 2
            : isUnendedFault(start, size / limit);
    if (isFault && end - start <= longest) {
      Arrays.fill(flat, start, end, level);
    }
  }

  /**
   * Whether the readings from {@code start} to the end of the series are a fault. A run of zeros
   * counts as an outage even beyond {@link #MOST_UNENDED} readings.
   *
   * @param share the departure of the first of those readings, as a multiple of the limit
   */
  private boolean isUnendedFault(int start, double share) {
    int most = Math.min(MOST_UNENDED, 1 + flat.length / READINGS_PER_UNENDED);
    return (flat.length - start <= most && share > WITHOUT_RETURN)
        || Arrays.stream(model.values(), start, flat.length).allMatch(value -> value == 0);
  }
}
