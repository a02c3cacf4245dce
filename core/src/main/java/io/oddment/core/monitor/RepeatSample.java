package io.oddment.core.monitor;

/**
 * Counts the values whose hash starts with enough zero bits: a fair sample of the distinct ones.
 */
final class RepeatSample extends BoundedCounts {
  private static final long serialVersionUID = 1;

  /** The sample holds at least about half as many, so an estimate is good to about a tenth. */
  static final int CAPACITY = 255;

  RepeatSample() {
    super(CAPACITY);
  }

  @Override
  long at(long hash, int level) {
    return Long.numberOfLeadingZeros(hash) >= level ? hash : NONE;
  }

  double distinct() {
    return Math.scalb((double) counts().size(), level());
  }

  /** The share of the distinct values that occur more than once. It is exactly 0 for a key. */
  double duplicateRate() {
    double[] repeated = {0};
    counts().forEach((hash, count) -> repeated[0] += count > 1 ? 1 : 0);
    return repeated[0] / counts().size();
  }
}
