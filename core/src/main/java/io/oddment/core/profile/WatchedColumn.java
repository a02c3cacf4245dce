package io.oddment.core.profile;

import java.io.Serializable;

/** A column to measure, with its SQL type and the way in which its values arrive. */
public record WatchedColumn(String name, String type, Kind kind) implements Serializable {
  /** What is measured beside the NULLs. Every kind but text arrives as a number. */
  public enum Kind {
    WHOLE,
    NUMBER,
    TEXT,
    /** 1 for true. */
    FLAG,
    /** Another time column, measured in hours after the row's own time. */
    LAG,
    /** The length of binary data. */
    BYTES,
    /** That of an array or a map. */
    LENGTH,
    OPAQUE;

    boolean isNumeric() {
      return this == WHOLE || this == NUMBER;
    }

    boolean canBeKey() {
      return this == WHOLE || this == TEXT || this == BYTES;
    }

    /** Whether it is asked how often the values repeat. */
    boolean hasValueCounts() {
      return canBeKey() || this == NUMBER;
    }
  }
}
