package io.oddment.functions.kmeans;

import io.oddment.core.Sensitivity;
import java.io.Serializable;

/** How the threshold of a model is set: the fence by the sensitivity, the others by the value. */
record Cutoff(Kind kind, double value, Sensitivity sensitivity) implements Serializable {
  enum Kind {
    FENCE,
    TOP_N,
    CONTAMINATION,
    THRESHOLD
  }

  boolean needsRanking() {
    return kind == Kind.TOP_N || kind == Kind.CONTAMINATION;
  }

  long rowsToFlag(long rows) {
    return kind == Kind.TOP_N ? (long) value : Math.round(value * rows);
  }
}
