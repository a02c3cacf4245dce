package io.oddment.core.seriesmodel;

import io.oddment.core.Scores;

/**
 * One way to say what a reading should be, with what is routine for it.
 *
 * @param readings how many it looks at around a reading; 0 for the forecast from those before
 * @param departures each reading less what the view expects of it
 * @param counted the part of each departure that is evidence; the routine is that of these
 * @param weight from 0 to 1: how much it counts, by how well the view predicts the series
 */
public record View(
    int readings,
    double[] departures,
    double[] counted,
    Routine routine,
    PlaceLimits places,
    Noise noise,
    double weight) {

  /** A counted departure as a share of the limit at its reading. */
  public double share(int reading, double departure) {
    return weight
        * Scores.ratio(Math.abs(departure), limit(noise.factorAt(reading), places.at(reading)));
  }

  /** Whether a reading is beyond this share of its limit. */
  public boolean exceeds(int reading, double share) {
    return weight * Math.abs(counted[reading]) > share * routine.limit()
        && share(reading, counted[reading]) > share;
  }

  /** The limit at a time that has no reading, as it is around one that has. */
  public double limitNear(long time, int reading) {
    return limit(noise.factorNear(time, reading), places.near(time, reading));
  }

  /** How many times its calmest the noise is at a time, as it is around a reading. */
  public double noiseNear(long time, int reading) {
    return noise.factorNear(time, reading);
  }

  private double limit(double noiseFactor, double ofPlace) {
    return Math.max(noiseFactor * ofPlace, routine.limitAt(noiseFactor));
  }

  /** The same limits, for other departures. */
  public View over(double[] newDepartures, double[] newCounted) {
    return new View(readings, newDepartures, newCounted, routine, places, noise, weight);
  }

  public View raisedIn(Noise newNoise) {
    return new View(readings, departures, counted, routine, places, newNoise, weight);
  }

  public View weighted(double newWeight) {
    return new View(readings, departures, counted, routine, places, noise, newWeight);
  }
}
