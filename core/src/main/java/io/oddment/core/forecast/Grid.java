package io.oddment.core.forecast;

import io.oddment.core.calendar.Cycle;
import io.oddment.core.calendar.Timeline;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongUnaryOperator;

/** Gives each time of a series its place among evenly spaced values. */
final class Grid {
  /** With more places than this for each reading, most values would be filled in, not measured. */
  private static final int MOST_PER_READING = 4;

  private final Timeline timeline;
  private final Cycle steps;
  private final int round;
  private final long[] slots;
  private final int[] places;

  /**
   * Lays out the times of a series.
   *
   * @param round the length in steps of the series' longest season, or 1 if it has none
   * @param steady whether its shortest season, which an hour's shift harms most, ignores summer
   *     time
   */
  Grid(Timeline timeline, int round, boolean steady) {
    this.timeline = timeline;
    this.steps = new Cycle.Even(timeline, 1, steady);
    this.round = round;
    this.slots = new long[timeline.size()];
    Arrays.setAll(slots, steps::position);
    // If the gaps would make the grid too large, whole rounds are cut out of them, which keeps the
    // season aligned. If it is still too large, the gaps are closed altogether.
    this.places =
        placed(gap -> gap)
            .or(() -> placed(gap -> gap == 0 ? 0 : (gap - 1) % round + 1))
            .or(() -> placed(gap -> 1))
            .orElseThrow();
  }

  private Optional<int[]> placed(LongUnaryOperator shorten) {
    int[] found = new int[slots.length];
    for (int i = 1; i < slots.length; i++) {
      long place = found[i - 1] + shorten.applyAsLong(Math.max(0, slots[i] - slots[i - 1]));
      if (place < 0 || place >= (long) MOST_PER_READING * slots.length) {
        return Optional.empty();
      }
      found[i] = (int) place;
    }
    return Optional.of(found).filter(all -> all[all.length - 1] + 1 >= Forecaster.LEAST_READINGS);
  }

  int size() {
    return places[places.length - 1] + 1;
  }

  /**
   * The place of a time: -1 up to and including the first reading's time, and at least {@link
   * #size} after the last reading's.
   */
  long placeOf(long time) {
    int before = timeline.readingsBefore(time) - 1;
    if (before < 0) {
      return -1;
    }
    long place = places[before] + steps.positionAt(time) - slots[before];
    return before == places.length - 1
        ? Math.max(size(), place)
        : Math.max(places[before], Math.min(place, places[before + 1]));
  }

  /**
   * The value at each place, as the sum of a level and a seasonal effect, which are given for each
   * reading. In a gap the level is interpolated linearly, and the effect is copied from the round
   * before or, failing that, from the round after.
   */
  double[] fill(double[] levels, double[] effects) {
    double[] values = new double[size()];
    double[] seasonal = new double[size()];
    Arrays.fill(seasonal, Double.NaN);
    for (int i = 0; i < places.length; i++) {
      int from = i == 0 ? 0 : places[i - 1];
      for (int place = from + 1; place < places[i]; place++) {
        values[place] =
            levels[i - 1] + (levels[i] - levels[i - 1]) * (place - from) / (places[i] - from);
      }
      values[places[i]] = levels[i];
      seasonal[places[i]] = effects[i];
    }
    for (int place = round; place < values.length; place++) {
      seasonal[place] = Double.isNaN(seasonal[place]) ? seasonal[place - round] : seasonal[place];
    }
    for (int place = values.length - 1; place >= 0; place--) {
      if (Double.isNaN(seasonal[place])) {
        seasonal[place] = place + round < values.length ? seasonal[place + round] : 0;
      }
      values[place] += seasonal[place];
    }
    return values;
  }
}
