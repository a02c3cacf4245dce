package io.oddment.core.robust;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What each place in the season adds to the level: the median, over recent seasons, of the readings
 * less their trend. A fault leaves it unchanged, and a lasting change wins it over.
 */
final class SeasonalProfile {
  /** The fewest seasons whose median outvotes a fault. */
  private static final int LEAST_SEASONS = 3;

  private static final int MOST_SEASONS = 7;

  private final int length;
  private final ArrayDeque<double[]> seasons = new ArrayDeque<>();
  private double[] profile;
  private double[] current;
  private int place = -1;

  SeasonalProfile(int length) {
    this.length = length;
    this.profile = new double[length];
    this.current = emptySeason();
  }

  boolean isReady() {
    return seasons.size() >= LEAST_SEASONS;
  }

  /** The effect at a number of steps past the current place. */
  double effect(long steps) {
    return profile[(int) ((place + steps) % length)];
  }

  /** Moves on, and learns anew if that completes a season. */
  void advance(long steps) {
    if (place + steps >= length) {
      seasons.add(current);
      current = emptySeason();
      if (seasons.size() > MOST_SEASONS) {
        seasons.remove();
      }
      if (isReady()) {
        // A season's level is best measured once the profile is off, so the first time takes two
        // rounds.
        for (int round = seasons.size() == LEAST_SEASONS ? 0 : 1; round < 2; round++) {
          learn();
        }
      }
    }
    place = (int) ((place + steps) % length);
  }

  void record(double value) {
    current[place] = value;
  }

  void write(StateOutput out) {
    out.longs(place, seasons.size()).doubles(profile).doubles(current);
    seasons.forEach(out::doubles);
  }

  void read(StateInput in) {
    long[] whole = in.longs();
    place = (int) whole[0];
    profile = in.doubles();
    current = in.doubles();
    Stream.generate(in::doubles).limit(whole[1]).forEach(seasons::add);
  }

  private void learn() {
    double[][] past = seasons.toArray(double[][]::new);
    double[] levels =
        Arrays.stream(past)
            .mapToDouble(
                season ->
                    Ring.median(
                        IntStream.range(0, length)
                            .mapToDouble(i -> season[i] - profile[i])
                            .toArray()))
            .toArray();
    double slope =
        Ring.median(
                IntStream.range(1, levels.length)
                    .mapToDouble(s -> levels[s] - levels[s - 1])
                    .toArray())
            / length;
    double[] atPlace = new double[past.length];
    for (int i = 0; i < length; i++) {
      for (int s = 0; s < past.length; s++) {
        atPlace[s] = past[s][i] - levels[s] - slope * (i - (length - 1) / 2.0);
      }
      double effect = Ring.median(atPlace);
      profile[i] = Double.isNaN(effect) ? profile[i] : effect;
    }
  }

  private double[] emptySeason() {
    double[] season = new double[length];
    Arrays.fill(season, Double.NaN);
    return season;
  }
}
