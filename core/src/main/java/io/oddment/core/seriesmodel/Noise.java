package io.oddment.core.seriesmodel;

/**
 * How many times its calmest the noise of a series is, by its spells and the places of its season.
 */
public final class Noise {
  static final Noise EVEN = new Noise(NoisySpells.NONE, PlaceNoise.NONE);

  private final NoisySpells spells;
  private final PlaceNoise places;

  Noise(NoisySpells spells, PlaceNoise places) {
    this.spells = spells;
    this.places = places;
  }

  /** At least 1. */
  double factorAt(int reading) {
    return spells.factorAt(reading) * places.at(reading);
  }

  /** At a time that has no reading, and is in the same spell as one that has. */
  double factorNear(long time, int reading) {
    return spells.factorAt(reading) * places.atTime(time);
  }

  /** The spells of the past say nothing about later readings. */
  public Noise withoutSpells() {
    return new Noise(NoisySpells.NONE, places);
  }

  /** The departures as they would be where the series is calmest. */
  double[] calmed(double[] departures) {
    if (spells == NoisySpells.NONE && places == PlaceNoise.NONE) {
      return departures;
    }
    double[] calmed = new double[departures.length];
    for (int i = 0; i < calmed.length; i++) {
      calmed[i] = departures[i] / factorAt(i);
    }
    return calmed;
  }
}
