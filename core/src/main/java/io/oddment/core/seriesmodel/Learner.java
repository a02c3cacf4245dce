package io.oddment.core.seriesmodel;

import io.oddment.core.season.Rounds;
import io.oddment.core.stats.Ranks;
import java.util.Optional;

/**
 * Learns what is routine for each view of one series.
 *
 * @param rounds the cycle for which {@link PlaceLimits} are learned, if any
 * @param intermittent whether most readings equal their neighbours. Every other reading then stands
 *     out, so standing out is no sign of a fault
 * @param leastUsual the least that a view's usual departure is taken to be
 * @param ofTotal as in {@link Routine}
 */
public record Learner(
    Optional<Rounds> rounds,
    double resolution,
    Faults faults,
    boolean intermittent,
    double leastUsual,
    boolean ofTotal) {
  /**
   * A noise estimate above this many times the median departure is taken to be inflated by faults.
   * The ratio is 1.7 for Gaussian noise, and about 3 for heavy tails.
   */
  private static final double MOST_PER_MEDIAN = 5;

  static final double NOISE_SHARE = 0.75;

  /** Which departures beyond a {@link FaultGap} are faults, and not routine. */
  public enum Faults {
    NONE,
    /**
     * They are faults only if their sizes add up to no more than those of all other departures. In
     * a series where only the spikes move, such as bursts of traffic, the spikes are normal.
     */
    MINOR,
    ANY
  }

  public View view(int readings, double[] departures) {
    return view(readings, departures, departures);
  }

  public View view(int readings, double[] departures, double[] counted) {
    double faulty = faultyIn(counted);
    PlaceLimits places =
        rounds.map(table -> PlaceLimits.of(table, counted, faulty)).orElse(PlaceLimits.NONE);
    return new View(
        readings, departures, counted, Routine.of(counted, faulty, this), places, Noise.EVEN, 1);
  }

  /** Learns the limits where the series is calmest, and raises them with the noise. */
  public View view(int readings, double[] departures, Noise noise) {
    return view(readings, noise.calmed(departures)).over(departures, departures).raisedIn(noise);
  }

  public Learner withoutFaults() {
    return new Learner(rounds, resolution, Faults.NONE, intermittent, leastUsual, ofTotal);
  }

  public Learner noBetterThan(double usual) {
    return new Learner(rounds, resolution, faults, intermittent, usual, ofTotal);
  }

  /** The size above which departures are frequent faults; infinity if there are none. */
  double faultyIn(double[] departures) {
    if (faults == Faults.NONE || intermittent) {
      return Double.POSITIVE_INFINITY;
    }
    double[] sizes = sizesOf(departures);
    double noise = Ranks.quantileInPlace(sizes, NOISE_SHARE);
    double median = faults == Faults.ANY ? Ranks.quantileInPlace(sizes, 0.5) : 0;
    // If over a quarter of the readings are faults, the 75th percentile measures them and not the
    // noise, so the median is used instead. A median near 0 is not used, since it comes from
    // stretches of filled-in values.
    if (median > resolution && noise > MOST_PER_MEDIAN * median) {
      noise = median;
    }
    double gap = FaultGap.of(departures, Math.max(noise, Math.max(resolution, leastUsual)));
    double excess = 0;
    for (int i = 0;
        faults == Faults.MINOR && gap < Double.POSITIVE_INFINITY && i < departures.length;
        i++) {
      double size = Math.abs(departures[i]);
      excess += size > gap ? size : -size;
    }
    return excess > 0 ? Double.POSITIVE_INFINITY : gap;
  }

  /** The 75th percentile of the departures' sizes, which even frequent faults hardly change. */
  static double noiseOf(double[] departures) {
    return Ranks.quantileInPlace(sizesOf(departures), NOISE_SHARE);
  }

  private static double[] sizesOf(double[] values) {
    return Ranks.sample(values.length, i -> Math.abs(values[i]));
  }
}
