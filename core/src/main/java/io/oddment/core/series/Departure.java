package io.oddment.core.series;

import io.oddment.core.Status;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells the spikes of the classic method from its jumps. Flagged readings wait here, without a
 * status, until the series has come back or has stayed away.
 */
final class Departure {
  /** A fault of transmission spoils a reading or a few. A longer stay is a new level. */
  private static final int LONGEST_SPIKE = 3;

  private final List<Reading> flagged = new ArrayList<>();
  private double from;
  private int length;

  /** Takes the judged readings of the next time, and the value that the series had before. */
  void accept(Reading reading, double previous) {
    boolean isAway = !flagged.isEmpty();
    for (Reading each = reading; each != null; each = each.rival) {
      if (each.anomaly) {
        each.status = null;
        flagged.add(each);
      }
    }
    if (!isAway) {
      from = previous;
      length = 1;
      return;
    }
    double value = reading.nearest(from);
    if (Math.abs(value - from) < Math.abs(value - flagged.get(0).value)) {
      settle(Shape.SPIKE);
    } else if (++length > LONGEST_SPIKE) {
      settle(Shape.JUMP);
    }
  }

  /** A departure that has not been seen to last is a spike. */
  void flush() {
    settle(Shape.SPIKE);
  }

  private void settle(Shape shape) {
    for (Reading reading : flagged) {
      reading.shape = shape;
      reading.status = Status.OK;
    }
    flagged.clear();
  }
}
