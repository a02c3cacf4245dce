package io.oddment.core.series;

import io.oddment.core.Status;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides whether readings that {@link ClassicDetector} has flagged are a spike or a jump. They
 * wait here, without a status, until the series has returned to its earlier level (a spike) or has
 * stayed away from it (a jump).
 */
final class Departure {
  /** A transmission fault spoils at most a few readings. A longer departure is a new level. */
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

  /** Settles the waiting readings as a spike, since no later readings have shown a jump. */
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
