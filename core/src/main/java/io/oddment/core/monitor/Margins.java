package io.oddment.core.monitor;

import io.oddment.core.Direction;
import io.oddment.core.Scores;

/** Distances below and above an expected value, on the scale that the metric is judged on. */
record Margins(double below, double above) {
  static Margins around(double distance) {
    return new Margins(distance, distance);
  }

  Margins atLeast(Margins other) {
    return new Margins(Math.max(below, other.below), Math.max(above, other.above));
  }

  /** These margins, made infinite on the side that is not watched. */
  Margins onlyTowards(Direction direction) {
    return new Margins(
        direction == Direction.ABOVE ? Double.POSITIVE_INFINITY : below,
        direction == Direction.BELOW ? Double.POSITIVE_INFINITY : above);
  }

  Margins times(double factor) {
    return new Margins(factor * below, factor * above);
  }

  /**
   * The share of its margin that an error uses. With a margin of 0, any error scores {@link
   * Finding#CERTAIN}.
   */
  double usedBy(double error) {
    double margin = error < 0 ? below : above;
    return margin == 0 && Math.abs(error) > 0
        ? Finding.CERTAIN
        : Scores.ratio(Math.abs(error), margin);
  }
}
