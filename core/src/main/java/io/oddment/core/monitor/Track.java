package io.oddment.core.monitor;

/** The past values of one metric, in order of period. Each has an index that it keeps. */
final class Track {
  static final int ABSENT = -1;

  private final int horizon;
  private final Tape periods = new Tape();
  private final Tape values = new Tape();

  /** For each value, the total sample size of all the values before it. */
  private final Tape samplesBefore = new Tape();

  private double samples;
  private int steadyFrom;

  Track(Memory memory) {
    this.horizon = memory.horizon();
  }

  void add(long period, double value, long sample) {
    int kept = start();
    while (kept < end() && period(kept) < period - horizon) {
      kept++;
    }
    steadyFrom = end() > start() && value == value(end() - 1) ? steadyFrom : end();
    periods.dropBefore(kept);
    values.dropBefore(kept);
    samplesBefore.dropBefore(kept);
    periods.add((double) period);
    values.add(value);
    samplesBefore.add(samples);
    samples += (double) sample;
  }

  int start() {
    return periods.start();
  }

  int end() {
    return periods.end();
  }

  long period(int index) {
    return (long) periods.get(index);
  }

  double value(int index) {
    return values.get(index);
  }

  /** The total sample size of the values between two indexes. */
  double samples(int from, int to) {
    return from >= to
        ? 0
        : (to == end() ? samples : samplesBefore.get(to)) - samplesBefore.get(from);
  }

  /** Where the run of equal values at the end starts. */
  int steadyFrom() {
    return Math.max(start(), steadyFrom);
  }

  boolean isConstant() {
    return steadyFrom <= start();
  }

  /** The index of the first value of this period or a later one. */
  int firstFrom(long period) {
    // Periods rise by at least 1, so the answer is no nearer the start than this.
    int low =
        end() == start()
            ? end()
            : (int) Math.min(end(), Math.max(start(), end() - 1 - (period(end() - 1) - period)));
    int high = low < end() && period(low) >= period ? low : end();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (period(middle) < period) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  int indexOf(long period) {
    int index = firstFrom(period);
    return index < end() && period(index) == period ? index : ABSENT;
  }
}
