package io.oddment.core.season;

import io.oddment.core.calendar.Cycle;
import io.oddment.core.calendar.Cycles;
import io.oddment.core.calendar.SeasonLength;
import io.oddment.core.calendar.Timeline;
import io.oddment.core.stats.Ranks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The seasons of one series. Each candidate is tried on the latest readings, and the one that
 * predicts them best is kept if it beats having none. A second is then sought in what is left, such
 * as a payday beside the weekends.
 *
 * @param found the strongest first
 * @param effects of all of them together, on each reading
 * @param sharp whether subtracting the effects makes the series smoother from one reading to the
 *     next. For a smooth season it does not, since the effects add noise of their own, and a
 *     reading is then better predicted from its neighbours alone
 * @param swing the size that nine effects in ten stay within
 */
public record Seasons(List<SeasonalEffect> found, double[] effects, boolean sharp, double swing) {
  private static final int MOST_SEASONS = 2;

  /** The rounds needed to try a cycle. With three, the median ignores a fault in one. */
  private static final int LEAST_ROUNDS = 3;

  /** Two rounds will do for cycles up to this long, since most series have a week or a day. */
  private static final int FAMILIAR_LENGTH = 24;

  /**
   * A season must leave less than this share of the error. A later candidate must leave less than
   * this share of what the best so far leaves.
   */
  private static final double WORTHWHILE = 0.9;

  /** A trial takes this many rounds or this many readings, whichever is more. */
  private static final int TRIAL_ROUNDS = 9;

  private static final int TRIAL_READINGS = 2048;

  /**
   * Before learning, this share of the values at each extreme is clamped to the range of the rest,
   * and at least {@link #LEAST_EXTREMES} values.
   */
  private static final double EXTREME_SHARE = 0.005;

  private static final int LEAST_EXTREMES = 2;

  /**
   * A cycle whose {@link Rounds#unlikeness} is above this is rejected without a trial. That of a
   * season which meets {@link #WORTHWHILE} is below 0.87.
   */
  private static final double MOST_UNLIKE = 0.93;

  private record Trial(SeasonalEffect effect, double unexplained) {}

  /** Takes the season that the user gave, or null to look for them. */
  public static Seasons of(Timeline timeline, double[] values, @Nullable SeasonLength given) {
    List<SeasonalEffect> found = new ArrayList<>();
    double[] effects = new double[values.length];
    double[] rest = withoutExtremes(values);
    while (found.size() < (given == null ? MOST_SEASONS : 1)) {
      Optional<SeasonalEffect> next =
          given == null
              ? best(
                  candidates(timeline, rest, found),
                  rest,
                  WORTHWHILE - 1 / Math.sqrt(values.length))
              : best(Cycles.ofLength(timeline, given), rest, Double.POSITIVE_INFINITY);
      if (next.isEmpty()) {
        break;
      }
      found.add(next.get());
      for (int i = 0; i < values.length; i++) {
        effects[i] += next.get().effect(i);
      }
      double[] left = new double[values.length];
      Arrays.setAll(left, i -> values[i] - effects[i]);
      rest = withoutExtremes(left);
    }
    return new Seasons(
        found,
        effects,
        !found.isEmpty()
            && roughness(values, effects) < roughness(values, new double[values.length]),
        found.isEmpty()
            ? 0
            : Ranks.quantileInPlace(Ranks.sample(values.length, i -> Math.abs(effects[i])), 0.9));
  }

  public Optional<SeasonalEffect> strongest() {
    return found.stream().findFirst();
  }

  /** The effect at any time's place, in the round that {@code reading} is in. */
  public double effectNear(long time, int reading) {
    return found.stream().mapToDouble(season -> season.effectNear(time, reading)).sum();
  }

  /** The effect at a time after the readings. */
  public double effectAt(long time) {
    double effect = 0;
    for (SeasonalEffect season : found) {
      effect += season.effectAt(time);
    }
    return effect;
  }

  private static List<Cycle> candidates(
      Timeline timeline, double[] values, List<SeasonalEffect> taken) {
    List<Cycle> cycles = Cycles.ofCalendar(timeline);
    int known = cycles.size();
    for (double period : StrongestPeriod.candidates(values, LEAST_ROUNDS + 1)) {
      if (period > 1
          && cycles.stream().limit(known).noneMatch(cycle -> cycle.length() == Math.rint(period))) {
        cycles.add(new Cycle.Even(timeline, period, timeline.crossesClockChange()));
      }
    }
    // A season that was found already includes the pattern of any cycle whose length divides its
    // own.
    cycles.removeIf(
        cycle -> taken.stream().anyMatch(season -> season.cycle().length() % cycle.length() == 0));
    return cycles;
  }

  private static Optional<SeasonalEffect> best(
      List<Cycle> cycles, double[] values, double mostUnexplained) {
    Trial best = null;
    for (Cycle cycle : cycles) {
      // A month or a year is not a whole number of weeks, so it cannot reproduce a weekly pattern.
      // It is skipped once a cycle of fixed length, such as the week, explains over half.
      if (best != null
          && best.unexplained() < 0.5
          && best.effect().cycle() instanceof Cycle.Even
          && cycle instanceof Cycle.Dated) {
        continue;
      }
      double toBeat = best == null ? mostUnexplained : WORTHWHILE * best.unexplained();
      best = attempt(cycle, values, toBeat).orElse(best);
    }
    if (best == null) {
      return Optional.empty();
    }
    Rounds tried = best.effect().rounds();
    if (tried.cells().length == values.length && tried.count() > TRIAL_ROUNDS) {
      return Optional.of(best.effect());
    }
    Cycle cycle = tried.cycle();
    return Rounds.of(cycle, 0, values.length)
        .map(
            rounds ->
                new SeasonalEffect(rounds, SeasonalEffect.swingsOf(values, cycle.length()), false));
  }

  private static Optional<Trial> attempt(Cycle cycle, double[] values, double toBeat) {
    long length = cycle.length();
    boolean isGiven = toBeat == Double.POSITIVE_INFINITY;
    boolean isFamiliar = length <= FAMILIAR_LENGTH && cycle instanceof Cycle.Even;
    long span = cycle.position(values.length - 1) - cycle.position(0) + 1;
    if (span < length * (isFamiliar || isGiven ? 2 : LEAST_ROUNDS)) {
      return Optional.empty();
    }
    int first = (int) Math.max(0, values.length - Math.max(TRIAL_READINGS, TRIAL_ROUNDS * length));
    Rounds rounds = Rounds.of(cycle, first, values.length).orElse(null);
    if (rounds == null) {
      return Optional.empty();
    }
    double[] swings =
        SeasonalEffect.swingsOf(Arrays.copyOfRange(values, first, values.length), cycle.length());
    if (!isGiven && rounds.unlikeness(swings) > MOST_UNLIKE) {
      return Optional.empty();
    }
    SeasonalEffect effect = new SeasonalEffect(rounds, swings, true);
    return Optional.of(new Trial(effect, effect.unexplained(values[first])))
        .filter(trial -> trial.unexplained() < toBeat);
  }

  private static double[] withoutExtremes(double[] values) {
    double[] sample = Ranks.sample(values.length, i -> values[i]);
    int extremes =
        Math.min(
            (sample.length - 1) / 2,
            Math.max(LEAST_EXTREMES, (int) (EXTREME_SHARE * sample.length)));
    double low = Ranks.select(sample, sample.length, extremes);
    double high = Ranks.select(sample, sample.length, sample.length - 1 - extremes);
    double[] tame = values.clone();
    for (int i = 0; i < tame.length; i++) {
      if (tame[i] < low || tame[i] > high) {
        tame[i] = tame[i] < low ? low : high;
      }
    }
    return tame;
  }

  /**
   * The sum of the absolute second differences of the values minus the effects. A steady slope adds
   * nothing to it.
   */
  private static double roughness(double[] values, double[] effects) {
    double total = 0;
    for (int i = 2; i < values.length; i++) {
      total +=
          Math.abs(
              values[i]
                  - 2 * values[i - 1]
                  + values[i - 2]
                  - effects[i]
                  + 2 * effects[i - 1]
                  - effects[i - 2]);
    }
    return total;
  }
}
