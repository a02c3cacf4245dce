package io.oddment.core.kmeans;

/** How distances to the centres become a score. */
public enum Scoring {
  /** The root-mean-square distance to the nearest centres that hold a tenth of the rows. */
  MASS,
  /** The distance to the nearest centre. */
  NEAREST,
  /** Like {@link #MASS}, to the nearest few of many fine clusters. It needs a clean reference. */
  NOVELTY
}
