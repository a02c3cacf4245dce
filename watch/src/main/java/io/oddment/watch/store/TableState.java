package io.oddment.watch.store;

import org.jspecify.annotations.Nullable;

/**
 * What the ledger knows of a table.
 *
 * @param error why its last check failed
 * @param progress null until a check has succeeded
 */
public record TableState(
    String name,
    Status status,
    @Nullable String error,
    boolean hidesValues,
    @Nullable Progress progress) {
  /** How its last check ended, whatever it found. */
  public enum Status {
    OK,
    LEARNING,
    ERROR,
    GONE,
    SKIPPED
  }
}
