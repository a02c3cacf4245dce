package io.oddment.core.seriesmodel;

import io.oddment.core.calendar.Cycles;
import io.oddment.core.calendar.Timeline;
import io.oddment.core.season.Rounds;
import io.oddment.core.season.SeasonalEffect;
import io.oddment.core.season.Seasons;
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
public record Views(
    View near,
    List<View> wide,
    double regularity,
    double swing,
    double wandering,
    Learner learner) {
  /** Neighbours on each side. Their median ignores a fault of up to this many readings. */
  public static final int NEAR_REACH = 4;

  public static final int NEAR_READINGS = 2 * NEAR_REACH + 1;

  /** In blocks. Each view is about ten times as wide as the one before: 9, 130, 1,000 readings. */
  private static final int MIDDLE_REACH = 9;

  private static final int FAR_REACH = 72;

  /** One spread counts as clearly larger than another if it is this many times as large. */
  private static final double CLEARLY_MORE = 3;

  /** The 90th percentile of the size of Gaussian noise, as a multiple of its 75th. */
  private static final double USUAL_PER_NOISE = 1.43;

  /**
   * The 90th percentile of a Gaussian level's distance from its mean, as a multiple of the median
   * distance between two of its values.
   */
  private static final double USUAL_PER_MOVE = 1.72;

  /**
   * A period is never exactly a whole number of steps, so a seasonal effect is taken to be off by
   * at least this share of the season's swing.
   */
  private static final double SEASON_PRECISION = 0.02;

  /**
   * On a curve, a median is off by a part of a step at the ends of the series and beside a fault.
   * So the usual departure is at least this share of the level's usual step.
   */
  private static final double SLOPE_PRECISION = 0.1;

  /**
   * Hourly or coarser readings get no {@link PlaceLimits} in a cycle of fewer places. A departure
   * at the next place is then not the same event running late.
   */
  private static final int LEAST_PLACES = 24;

  /** The trend is subtracted from the values, so that a steady rise is not a departure. */
  static Views of(
      Timeline timeline,
      double[] values,
      Seasons seasons,
      double[] trend,
      double resolution,
      boolean byRatios) {
    double[] flat = new double[values.length];
    for (int i = 0; i < flat.length; i++) {
      flat[i] = values[i] - seasons.effects()[i] - trend[i];
    }
    Levels adjusted = new Levels(flat);
    Levels raw = seasons.found().isEmpty() ? adjusted : new Levels(values);
    double[] adjustedNear = adjusted.distancesFromNeighbours(NEAR_REACH);
    double[] near =
        seasons.sharp() || seasons.found().isEmpty()
            ? adjustedNear
            : raw.distancesFromNeighbours(NEAR_REACH);
    double noise = Learner.noiseOf(near);

    boolean moves =
        Math.max(raw.spread(), Math.abs(trend[trend.length - 1]) / 2)
            > CLEARLY_MORE * Math.max(noise, resolution);
    Learner learner =
        new Learner(
            roundsOf(timeline, seasons),
            resolution,
            moves ? Learner.Faults.ANY : Learner.Faults.MINOR,
            noise < resolution / 2 && !moves,
            seasons.sharp()
                ? leastUsual(seasons)
                : SLOPE_PRECISION * raw.usualMove(1) / Levels.BLOCK,
            byRatios);
    Noise uneven =
        new Noise(
            NoisySpells.of(near, learner.faultyIn(near), resolution),
            noisePlacesOf(timeline, seasons)
                .map(rounds -> PlaceNoise.of(rounds, near, noise, resolution))
                .orElse(PlaceNoise.NONE));
    View nearView = learner.view(NEAR_READINGS, near, uneven);

    Learner afar = learner.noBetterThan(Math.max(learner.leastUsual(), leastUsual(seasons)));
    List<View> wide = new ArrayList<>(List.of(fromLevel(adjusted, MIDDLE_REACH, afar, uneven)));
    if (wide.get(0).readings() < values.length) {
      // The window spans at least two seasons, so that a fault of up to one season does not take
      // over its median.
      int season = seasons.strongest().map(effect -> effect.cycle().length()).orElse(0);
      wide.add(fromLevel(adjusted, Math.max(FAR_REACH, season / Levels.BLOCK), afar, uneven));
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
  public static double leastUsual(Seasons seasons) {
    return SEASON_PRECISION * seasons.swing();
  }

  /**
   * From 0 to 1: the share of the variance of a prediction's errors that the series' noise or
   * season would account for. {@code usualMiss} is the usual size of those errors.
   */
  public static double regularityOf(double swing, double usualMiss) {
    double share = atMostOne(swing, usualMiss);
    return share * share;
  }

  /**
   * A view that counts only the part of each departure that the reading's neighbours share. Their
   * median has about half the noise of one reading, so it shows a smaller lasting change. Noisy
   * spells do not raise its limit, since an incident often brings noise with it.
   */
  private static View sustained(View view, double[] fromNeighbours, Learner learner) {
    double[] shared = new double[fromNeighbours.length];
    for (int i = 0; i < shared.length; i++) {
      shared[i] = Ranks.middle(view.departures()[i] - fromNeighbours[i], 0, view.departures()[i]);
    }
    return learner.withoutFaults().view(view.readings(), view.departures(), shared);
  }

  public double resolution() {
    return learner.resolution();
  }

  private static View fromLevel(Levels levels, int reach, Learner learner, Noise noise) {
    double[] departures = levels.distancesFromLevel(reach);
    return learner.view(
        Math.min(departures.length, (2 * reach + 1) * Levels.BLOCK), departures, noise);
  }

  /**
   * The cycle for {@link PlaceNoise}: the hours of the day, or else the strongest season. Readings
   * more frequent than hourly get none, since a place that looks quiet among them is mostly one
   * where bursts have been rare so far.
   */
  private static Optional<Rounds> noisePlacesOf(Timeline timeline, Seasons seasons) {
    if (!timeline.isCoarse()) {
      return Optional.empty();
    }
    return Cycles.day(timeline)
        .flatMap(day -> Rounds.of(day, 0, timeline.size()))
        .or(() -> seasons.strongest().map(SeasonalEffect::rounds));
  }

  /**
   * The cycle for {@link PlaceLimits}: the longer of the day and the strongest season. The day is
   * used even if it is no season, since events may recur at a time of day while the level stays
   * flat. A week of daily readings gets none: an event there cannot come a little early or late, so
   * {@link PlaceNoise} is enough.
   */
  private static Optional<Rounds> roundsOf(Timeline timeline, Seasons seasons) {
    Optional<Rounds> seasonal = seasons.strongest().map(SeasonalEffect::rounds);
    return Cycles.day(timeline)
        .filter(day -> seasonal.isEmpty() || seasonal.get().cycle().length() < day.length())
        .flatMap(day -> Rounds.of(day, 0, timeline.size()))
        .or(() -> seasonal)
        .filter(
            table ->
                table.count() > 3
                    && !(timeline.isCoarse() && table.cycle().length() < LEAST_PLACES));
  }

  private static double atMostOne(double part, double whole) {
    return part >= whole ? 1 : part / whole;
  }

  public static double[] difference(double[] values, double[] taken) {
    double[] rest = new double[values.length];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = values[i] - taken[i];
    }
    return rest;
  }
}
