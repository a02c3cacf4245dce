package io.oddment.core.seriesmodel;

import io.oddment.core.Scores;

/**
 * One way to say what a reading should be, with what is routine for it.
 *
 * @param readings the width of the window around each reading; 0 for a view that uses only earlier
 *     readings
 * @param departures each reading less what the view expects of it
 * @param counted the part of each departure that is compared with the limit
 * @param weight from 0 to 1: how much the view counts, which is more the better it predicts the
 *     series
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
        * Scores.ratio(
            Math.abs(departure), routine.limitAt(noise.factorAt(reading), places.at(reading)));
  }

  /** Whether a reading is beyond this share of its limit. */
  public boolean exceeds(int reading, double share) {
    return weight * Math.abs(counted[reading]) > share * routine.limit()
        && share(reading, counted[reading]) > share;
  }

  /** The limit at any time, with the round and the noisy spell that {@code reading} is in. */
  public double limitNear(long time, int reading) {
    return routine.limitAt(noise.factorNear(time, reading), places.near(time, reading));
  }

  /** The usual departure at any time, with the noisy spell that {@code reading} is in. */
  public double usualNear(long time, int reading) {
    return routine.usual() * noise.factorNear(time, reading);
  }

  /** The limits for the times after the last reading. */
  public LaterView later() {
    int last = departures.length - 1;
    return new LaterView(routine, places.near(last), noise.factorsNear(last), weight);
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
