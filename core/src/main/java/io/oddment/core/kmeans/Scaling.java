package io.oddment.core.kmeans;

/** How a fit turns columns into coordinates. */
public enum Scaling {
  /** The published method: every number and slot is divided by its deviation. */
  STANDARD,
  /** Likewise, but a rare category never lies as far away as a wild number can. */
  TEMPERED,
  /**
   * Tempered, and ready for rows that the reference has not seen: any change of a constant is far,
   * and a new category is only rare where new ones are routine.
   */
  NOVELTY
}
