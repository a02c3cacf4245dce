package io.oddment.core.kmeans;

/** How distances to the centres become a score. */
public enum Scoring {
  /** The root-mean-square distance to the nearest centres that hold a tenth of the rows. */
  MASS,
  /** The distance to the nearest centre. */
  NEAREST,
  /**
   * Like {@link #MASS}, but with many small clusters, of which only the nearest few count. It needs
   * a reference without anomalies.
   */
  NOVELTY
}
