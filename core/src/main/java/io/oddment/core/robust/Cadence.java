package io.oddment.core.robust;

/** Turns the time between readings into whole steps of the series' usual spacing. */
final class Cadence {
  private static final int RECENT = 31;
  private static final long LONGEST_GAP = 1L << 40;

  private final Ring recent = new Ring(RECENT);
  private double usual;
  private int unusual;

  /** At least 1. */
  long steps(double elapsed) {
    if (elapsed == 0) {
      return 1;
    }
    recent.add(elapsed);
    if (elapsed == usual) {
      return 1;
    }
    // Regular series never get here; irregular ones pay for a median only now and then.
    if (recent.size() < RECENT || ++unusual % 8 == 0) {
      usual = Ring.median(recent.toArray());
    }
    return Math.max(1, Math.min(LONGEST_GAP, Math.round(elapsed / usual)));
  }

  void write(StateOutput out) {
    recent.write(out.doubles(usual).longs(unusual));
  }

  void read(StateInput in) {
    usual = in.doubles()[0];
    unusual = (int) in.longs()[0];
    recent.read(in);
  }
}
