package io.oddment.core.kmeans;

/** How a fit turns columns into coordinates. */
public enum Scaling {
  /** The published method: every number and slot is divided by its deviation. */
  STANDARD,
  /**
   * Like {@link #STANDARD}, but rare categories are moved closer, so that an extreme number can
   * score higher.
   */
  TEMPERED,
  /**
   * Like {@link #TEMPERED}, with two rules for rows that the reference has not seen. Any other
   * value in a constant column lies far away. In a column where new categories are routine, a new
   * one counts as rare and not as unseen.
   */
  NOVELTY
}
