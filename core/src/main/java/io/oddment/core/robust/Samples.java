package io.oddment.core.robust;

/** The rows of one series, in order of time and then of value. */
public interface Samples {
  /** Moves to the next row; false if there is none. */
  boolean next();

  long time();

  /** NaN if the row's value or time is missing. */
  double value();
}
