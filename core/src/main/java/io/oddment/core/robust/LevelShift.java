package io.oddment.core.robust;

/** The latest jump in level, remembered so that the way back from it is not flagged as well. */
final class LevelShift {
  /** After this many readings a jump is history, and the way back is a jump of its own. */
  private static final int REMEMBERED = RobustSettings.DEFAULT_LOOKAHEAD;

  private double height;
  private long remembered;
  private long doubted;

  /** Starts a shift whose first readings are still taken for a fault. */
  void open(double newHeight, int doubtedReadings) {
    height = newHeight;
    doubted = doubtedReadings;
    remembered = Math.max(REMEMBERED, doubtedReadings + 1);
  }

  void advance() {
    doubted = Math.max(0, doubted - 1);
    if (remembered > 0 && --remembered == 0) {
      height = 0;
    }
  }

  /** Whether an error takes back a jump, to within a factor of two. */
  static boolean undoes(double error, double jump) {
    return error / jump < -0.5 && error / jump > -2;
  }

  void close() {
    open(0, 0);
  }

  boolean isDoubted() {
    return doubted > 0;
  }

  void grow(double error) {
    height += error;
  }

  double height() {
    return height;
  }

  void write(StateOutput out) {
    out.doubles(height).longs(remembered, doubted);
  }

  void read(StateInput in) {
    height = in.doubles()[0];
    long[] counts = in.longs();
    remembered = counts[0];
    doubted = counts[1];
  }
}
