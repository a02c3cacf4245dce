package io.oddment.core;

/** How readily a detector flags. Each level flags all that the one before it flags. */
public enum Sensitivity {
  LOW,
  NORMAL,
  HIGH
}
