package io.oddment.core.seriesmodel;

import io.oddment.core.season.ByPlace;

/**
 * The noise at each reading, as a multiple of the noise where the series is calmest. It is the
 * product of a factor from {@link NoisySpells} and one from {@link PlaceNoise}.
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

  /** The factor at any time, which is taken to be in the same noisy spell as {@code reading}. */
  double factorNear(long time, int reading) {
    return spells.factorAt(reading) * places.atTime(time);
  }

  /** The factors at all times, if the spell that a reading is in goes on. */
  ByPlace factorsNear(int reading) {
    return places.times(spells.factorAt(reading));
  }

  /** Only the factors of the places, since past spells say nothing about later readings. */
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
