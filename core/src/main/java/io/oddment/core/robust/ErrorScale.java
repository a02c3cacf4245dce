package io.oddment.core.robust;

/** How large a series' forecast errors are: usually, and at their natural extreme. */
final class ErrorScale {
  /** Errors beyond this many deviations are unusual: one in eighty on Gaussian data. */
  static final double UNUSUAL = 2.5;

  /** Readings that the usual size is averaged over, which makes it good to about a tenth. */
  private static final int MEMORY = 64;

  /** Two unusual errors in a row are the start of a storm, which the usual size follows faster. */
  private static final double STORM_MEMORY = 16;

  /** The least limit, in deviations: one in two million Gaussian errors is larger. */
  private static final double LEAST_LIMIT = 5;

  /** The limit that Gaussian errors get, in deviations. */
  private static final double GAUSSIAN_LIMIT = 6;

  /** A Gaussian deviation, in mean absolute errors. */
  static final double PER_MEAN_SIZE = 1.2533;

  private static final int REFRESH_EVERY = 32;

  /** Spikes are counted over this many readings, and as gross beyond twice the least limit. */
  private static final double SPIKE_MEMORY = 256;

  /** More gross spikes than this would make up the 99th percentile, and so hide each other. */
  private static final double FREQUENT = 0.02;

  /** A share that has faded to this is set to zero, since subnormal numbers are slow. */
  static final double NEGLIGIBLE = 1e-9;

  private final Resolution resolution = new Resolution();
  private final ErrorTail tail = new ErrorTail();
  private double usual;
  private double grid;
  private double tailLimit;
  private double mildSpikes;
  private double grossSpikes;
  private double leastLimit = leastLimitAfter(0);
  private long count;

  // Worked out once for each reading, in observe.
  private double deviation;
  private double limit;

  /** The score for evidence that may rank a reading high, but never above a confirmed anomaly. */
  static double belowLimit(double deviations) {
    return deviations == 0
        ? 0
        : LEAST_LIMIT * deviations / Math.sqrt(deviations * deviations + LEAST_LIMIT * LEAST_LIMIT);
  }

  void start(double deviation) {
    usual = deviation;
  }

  /** Takes every reading as it arrives, which may be some time before it is judged. */
  void preview(double value) {
    resolution.add(value);
  }

  /** Takes every reading as it is judged. */
  void observe(double value) {
    grid = resolution.known(value);
    mildSpikes = mildSpikes < NEGLIGIBLE ? 0 : mildSpikes * (1 - 1 / SPIKE_MEMORY);
    grossSpikes = grossSpikes < NEGLIGIBLE ? 0 : grossSpikes * (1 - 1 / SPIKE_MEMORY);
    deviation = usual > grid / 2 ? usual : grid / 2;
    double least = leastLimit * deviation;
    limit = isGlitching() || least > tailLimit ? least : tailLimit;
  }

  /** The standard deviation of one-step errors. Rounding alone is worth half a step of the grid. */
  double deviation() {
    return deviation;
  }

  /** The learned {@code min_change}. It is wider while the deviation rests on few readings. */
  double limit() {
    return limit;
  }

  /**
   * Whether a change is beyond both the learned limit and a flicker of the last digit.
   *
   * @param storm how many times larger errors are about to become
   */
  boolean isSignificant(double change, double value, double previous, double storm) {
    return change > limit()
        && change > LEAST_LIMIT * storm * deviation()
        && change > 3 * resolution.assumed(value, previous);
  }

  /**
   * The unit of scores, in deviations: 1 for Gaussian errors. Halfway to the limit on a log scale,
   * it follows a stormy spell without making a small blip in a calm one look grave.
   */
  double scoreUnit() {
    return deviation == 0 ? 1 : Math.sqrt(limit / (deviation * GAUSSIAN_LIMIT));
  }

  /** Learns the usual size from the error of a trusted reading. */
  void learnUsual(double size, boolean afterSurprise) {
    count++;
    boolean unusual = size > UNUSUAL * deviation;
    double rate = afterSurprise && unusual && !isGlitching() ? 1 / STORM_MEMORY : 1.0 / MEMORY;
    usual +=
        (PER_MEAN_SIZE * (unusual ? UNUSUAL * deviation : size) - usual)
            * (count < MEMORY ? Math.max(rate, 1 / (count + 4.0)) : rate);
    // The tail changes ever more slowly as it fills.
    if (count % (count < 1024 ? REFRESH_EVERY : 8 * REFRESH_EVERY) == 0) {
      tailLimit = tail.limit(grid);
      leastLimit = leastLimitAfter(count);
    }
  }

  private static double leastLimitAfter(long readings) {
    return LEAST_LIMIT * (1 + 2 / Math.sqrt(readings + 16.0));
  }

  /** Learns the tail from any error, but from an anomaly no more than that it passed the limit. */
  void learnTail(double size) {
    if (!isGlitching()) {
      tail.add(size < limit ? size : limit);
    }
  }

  /** Takes the height of a spike. It widens the tail no more than an error at the least limit. */
  void learnSpike(double size) {
    if (size < limit()) {
      learnTail(Math.min(size, LEAST_LIMIT * deviation()));
    }
    if (size > 2 * LEAST_LIMIT * deviation()) {
      grossSpikes += 1 / SPIKE_MEMORY;
    } else if (size > LEAST_LIMIT * deviation()) {
      mildSpikes += 1 / SPIKE_MEMORY;
    }
  }

  /**
   * A natural tail has fewer spikes the larger they are. Where gross ones are frequent and
   * outnumber mild ones, they are a population of their own: a faulty sensor.
   */
  boolean isGlitching() {
    return grossSpikes > FREQUENT && grossSpikes > 2 * mildSpikes;
  }

  void write(StateOutput out) {
    resolution.write(
        out.doubles(usual, grid, tailLimit, mildSpikes, grossSpikes, leastLimit).longs(count));
    tail.write(out);
  }

  void read(StateInput in) {
    double[] values = in.doubles();
    usual = values[0];
    grid = values[1];
    tailLimit = values[2];
    mildSpikes = values[3];
    grossSpikes = values[4];
    leastLimit = values[5];
    count = in.longs()[0];
    resolution.read(in);
    tail.read(in);
  }
}
