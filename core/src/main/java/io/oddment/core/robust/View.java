package io.oddment.core.robust;

import io.oddment.core.Scores;

/**
 * One way to say what a reading should be, with what is routine for it.
 *
 * @param readings how many it looks at around a reading; 0 for the forecast from those before
 * @param departures each reading less what the view expects of it
 * @param counted the part of each departure that is evidence; the routine is that of these
 * @param weight from 0 to 1: how much it counts, by how well the view predicts the series
 */
record View(
    int readings,
    double[] departures,
    double[] counted,
    Routine routine,
    PlaceLimits places,
    NoisySpells spells,
    double weight) {
  /** A counted departure as a share of the limit at its reading. */
  double share(int reading, double departure) {
    return weight
        * Scores.ratio(
            Math.abs(departure),
            spells.factorAt(reading) * Math.max(routine.limit(), places.at(reading)));
  }

  /** Whether a reading is beyond this share of its limit. */
  boolean exceeds(int reading, double share) {
    return weight * Math.abs(counted[reading]) > share * routine.limit()
        && share(reading, counted[reading]) > share;
  }

  View raisedIn(NoisySpells newSpells) {
    return new View(readings, departures, counted, routine, places, newSpells, weight);
  }

  View weighted(double newWeight) {
    return new View(readings, departures, counted, routine, places, spells, newWeight);
  }
}
