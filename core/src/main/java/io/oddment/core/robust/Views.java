package io.oddment.core.robust;

import io.oddment.core.season.Cycles;
import io.oddment.core.season.Rounds;
import io.oddment.core.season.SeasonalEffect;
import io.oddment.core.season.Seasons;
import io.oddment.core.season.Timeline;
import io.oddment.core.stats.Ranks;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The views of a series at several scales. A spike differs from its neighbours, and an outage from
 * the level over a longer time.
 *
 * <p>A wide view is weighted by how well it predicts the series. So a gradual rise is flagged in a
 * series with a steady level and season, but not in one whose level drifts, such as a river's.
 *
 * @param regularity from 0 for a series whose level drifts to 1 for a steady level and season
 * @param swing the larger of three times the usual noise and the size of the seasonal effect
 * @param wandering the 99th percentile of the routine departures in the widest view
 */
record Views(
    View near,
    List<View> wide,
    double regularity,
    double swing,
    double wandering,
    Learner learner) {
  /** Neighbours on each side, which outvote a fault of up to as many readings. */
  private static final int NEAR_REACH = 4;

  static final int NEAR_READINGS = 2 * NEAR_REACH + 1;

  /** In blocks. Each view is about ten times as wide as the one before: 9, 130, 1,000 readings. */
  private static final int MIDDLE_REACH = 9;

  private static final int FAR_REACH = 72;

  /** One spread is told from another once it is this many times as large. */
  private static final double CLEARLY_MORE = 3;

  /** The 90th percentile of the size of Gaussian noise, as a multiple of its 75th. */
  private static final double USUAL_PER_NOISE = 1.43;

  /**
   * Likewise for a Gaussian level, as a multiple of the median distance between two of its values.
   */
  private static final double USUAL_PER_MOVE = 1.72;

  /**
   * A period is never exactly a whole number of steps, which costs this share of a season's swing.
   */
  private static final double SEASON_PRECISION = 0.02;

  /** Takes the series' usual change per reading, which is no departure in any view. */
  static Views of(Timeline timeline, double[] values, Seasons seasons, double drift) {
    double[] flat = new double[values.length];
    for (int i = 0; i < flat.length; i++) {
      flat[i] = values[i] - seasons.effects()[i] - drift * i;
    }
    Levels adjusted = new Levels(flat);
    Levels raw = seasons.found().isEmpty() ? adjusted : new Levels(values);
    double[] adjustedNear = adjusted.distancesFromNeighbours(NEAR_REACH);
    double[] near =
        seasons.sharp() || seasons.found().isEmpty()
            ? adjustedNear
            : raw.distancesFromNeighbours(NEAR_REACH);
    double noise = Learner.noiseOf(near);
    double resolution = Resolution.of(values);
    boolean moves =
        Math.max(raw.spread(), Math.abs(drift) * values.length / 2)
            > CLEARLY_MORE * Math.max(noise, resolution);
    Learner learner =
        new Learner(
            roundsOf(timeline, seasons),
            resolution,
            moves ? Learner.Faults.ANY : Learner.Faults.MINOR,
            noise < resolution / 2 && !moves,
            seasons.sharp() ? leastUsual(seasons) : 0);
    NoisySpells spells = NoisySpells.of(near, learner.faultyIn(near), resolution);
    View nearView = learner.view(NEAR_READINGS, near, spells);

    // On a steady slope a wide median fits exactly, which would give a limit near 0. So the usual
    // departure of a wide view is at least that of the near view.
    Learner afar = learner.noBetterThan(Math.max(nearView.routine().usual(), leastUsual(seasons)));
    List<View> wide = new ArrayList<>(List.of(fromLevel(adjusted, MIDDLE_REACH, afar, spells)));
    if (wide.get(0).readings() < values.length) {
      // The window spans at least two seasons, so that a fault of up to one season does not take
      // over its median.
      int season = seasons.strongest().map(effect -> effect.cycle().length()).orElse(0);
      wide.add(fromLevel(adjusted, Math.max(FAR_REACH, season / Levels.BLOCK), afar, spells));
    }
    View widest = wide.get(wide.size() - 1);
    wide.add(
        sustained(
            widest,
            adjustedNear,
            learner.noBetterThan(Math.max(nearView.routine().usual() / 2, leastUsual(seasons)))));

    double aboveNoise = CLEARLY_MORE * Math.max(learner.resolution() / 2, USUAL_PER_NOISE * noise);
    double swing = Math.max(aboveNoise, seasons.swing());
    double regularity = regularityOf(swing, USUAL_PER_MOVE * adjusted.usualMove(FAR_REACH / 2));
    wide.replaceAll(
        view ->
            view.weighted(regularity * Math.sqrt(atMostOne(aboveNoise, view.routine().usual()))));
    return new Views(nearView, wide, regularity, swing, widest.routine().high(), learner);
  }

  /** The lower bound on the usual departure of a view that subtracts the season. */
  static double leastUsual(Seasons seasons) {
    return SEASON_PRECISION * seasons.swing();
  }

  /** The share of the variance of some misses that a series' noise or season would account for. */
  static double regularityOf(double swing, double usualMiss) {
    double share = atMostOne(swing, usualMiss);
    return share * share;
  }

  /**
   * The part of each departure that its neighbours share. Their median has about half the noise of
   * one reading, so it shows a smaller lasting change. Noisy spells do not raise its limit, since
   * an incident often brings noise with it.
   */
  private static View sustained(View view, double[] fromNeighbours, Learner learner) {
    double[] shared = new double[fromNeighbours.length];
    for (int i = 0; i < shared.length; i++) {
      shared[i] = Ranks.middle(view.departures()[i] - fromNeighbours[i], 0, view.departures()[i]);
    }
    return learner.withoutFaults().view(view.readings(), view.departures(), shared);
  }

  double resolution() {
    return learner.resolution();
  }

  private static View fromLevel(Levels levels, int reach, Learner learner, NoisySpells spells) {
    double[] departures = levels.distancesFromLevel(reach);
    return learner.view(
        Math.min(departures.length, (2 * reach + 1) * Levels.BLOCK), departures, spells);
  }

  /** Events may keep to a time of day although the level does not. */
  private static Optional<Rounds> roundsOf(Timeline timeline, Seasons seasons) {
    Optional<Rounds> seasonal = seasons.strongest().map(SeasonalEffect::rounds);
    return Cycles.day(timeline)
        .filter(day -> seasonal.isEmpty() || seasonal.get().cycle().length() < day.length())
        .flatMap(day -> Rounds.of(day, 0, timeline.size()))
        .or(() -> seasonal)
        .filter(table -> table.count() > 3);
  }

  private static double atMostOne(double part, double whole) {
    return part >= whole ? 1 : part / whole;
  }

  static double[] difference(double[] values, double[] taken) {
    double[] rest = new double[values.length];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = values[i] - taken[i];
    }
    return rest;
  }
}
