package io.oddment.core.stats;

/**
 * Count, mean and variance by Welford's update and Chan's merge, which keep their digits when the
 * spread is small beside the mean. Values must be finite.
 */
public final class Moments {
  private long count;
  private double mean;
  private double squares;

  public void add(double value) {
    count++;
    double delta = value - mean;
    mean += delta / count;
    squares += delta * (value - mean);
  }

  public void merge(Moments other) {
    if (count == 0) {
      set(other);
    } else if (other.count > 0) {
      double share = (double) other.count / (count + other.count);
      double delta = other.mean - mean;
      squares += other.squares + delta * delta * count * share;
      mean += delta * share;
      count += other.count;
    }
  }

  void set(Moments other) {
    count = other.count;
    mean = other.mean;
    squares = other.squares;
  }

  Moments copy() {
    Moments copy = new Moments();
    copy.set(this);
    return copy;
  }

  public long count() {
    return count;
  }

  /** NaN when empty. */
  public double mean() {
    return count == 0 ? Double.NaN : mean;
  }

  /** {@code sqrt(sum((x - mean)^2) / (n - 1))}; NaN for fewer than two values. */
  public double sampleDeviation() {
    return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1));
  }
}
