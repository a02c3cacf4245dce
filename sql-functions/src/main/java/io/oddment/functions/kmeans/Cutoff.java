package io.oddment.functions.kmeans;

import java.io.Serializable;

/** How the threshold of a model is set. */
record Cutoff(Kind kind, double value) implements Serializable {
  enum Kind {
    FENCE,
    TOP_N,
    CONTAMINATION,
    THRESHOLD
  }

  static final Cutoff FENCE = new Cutoff(Kind.FENCE, 0);

  boolean needsRanking() {
    return kind == Kind.TOP_N || kind == Kind.CONTAMINATION;
  }

  long rowsToFlag(long rows) {
    return kind == Kind.TOP_N ? (long) value : Math.round(value * rows);
  }
}
