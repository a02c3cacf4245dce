package io.oddment.core.calendar;

import java.io.Serializable;

/**
 * The season that a user asks for: a number of readings, or a length of time. Both are 0 for no
 * season.
 */
public record SeasonLength(int readings, long micros) implements Serializable {
  public static final int MOST_READINGS = 1_000_000;

  public static final SeasonLength NONE = new SeasonLength(0, 0);

  public static SeasonLength ofReadings(int readings) {
    return new SeasonLength(readings, 0);
  }

  public static SeasonLength ofMicros(long micros) {
    return new SeasonLength(0, micros);
  }
}
