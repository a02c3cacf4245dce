package io.oddment.core.profile;

import java.io.Serializable;

/** A column to measure, with its SQL type and the way in which its values arrive. */
public record WatchedColumn(String name, String type, Kind kind) implements Serializable {
  /**
   * Decides what is measured of a column besides its NULLs. The values of every kind but TEXT reach
   * the profile as numbers.
   */
  public enum Kind {
    WHOLE,
    NUMBER,
    TEXT,
    /** A boolean, as 1 for true and 0 for false. */
    FLAG,
    /** Another time column, measured in hours after the row's own time. */
    LAG,
    /** The length of binary data. */
    BYTES,
    /** The number of elements of an array or a map. */
    LENGTH,
    OPAQUE;

    boolean isNumeric() {
      return this == WHOLE || this == NUMBER;
    }

    boolean canBeKey() {
      return this == WHOLE || this == TEXT || this == BYTES;
    }

    /** Whether a column of this kind is measured for how often its values repeat. */
    boolean hasValueCounts() {
      return canBeKey() || this == NUMBER;
    }
  }
}
