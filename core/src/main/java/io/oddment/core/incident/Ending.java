package io.oddment.core.incident;

/** What has become of a fault. */
public enum Ending {
  /** It has not ended. */
  OPEN,
  /** The metric is back at its earlier values. */
  RESOLVED,
  /** The metric has not come back, and has become the norm. */
  SETTLED
}
