package io.oddment.core.kmeans;

/** What adds most to the score of a flagged row, which is its {@code anomaly_kind}. */
public enum Oddity {
  NUMBER,
  TIME,
  /** A category that is rare, or rare among similar rows. */
  CATEGORY,
  /** A category that the reference does not have. */
  NEW_CATEGORY
}
