package io.oddment.core.series;

/** What a flagged stretch of a series looks like, which is its {@code anomaly_kind}. */
public enum Shape {
  /** Short, in either direction. */
  SPIKE,
  /** Abrupt, and it lasts. */
  JUMP,
  /** An abrupt stretch that ends, or a part of the season that failed to come. */
  OUTAGE,
  /** Smooth, as a flood is. */
  WAVE
}
