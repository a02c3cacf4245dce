package io.oddment.core.calendar;

import java.io.Serializable;

/**
 * How far to look ahead: a number of steps, of months, or of microseconds. Two of the three are 0.
 */
public record Horizon(int steps, int months, long micros) implements Serializable {
  /** More than a year of hours, or 27 years of days, is far beyond what the past can say. */
  public static final int MOST_STEPS = 10_000;

  public static Horizon ofSteps(int steps) {
    return new Horizon(steps, 0, 0);
  }
}
