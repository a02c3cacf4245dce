package io.oddment.core.monitor;

import java.io.Serializable;

/** A column to watch, with its SQL type and the way in which its values arrive. */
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
    /** That of an array, a map or binary data. */
    LENGTH,
    OPAQUE
  }
}
