package io.oddment.core.forecast;

/**
 * Exponential smoothing of a level and a damped slope, in the form of Hyndman, Koehler, Ord and
 * Snyder (2008). With the error e = y - (level + phi slope), the level gains phi slope + alpha e,
 * and the slope becomes phi slope + beta e.
 *
 * @param phi 0 for no slope
 * @param level with {@code slope}, the state before the first value
 * @param squares the sum of the squared errors
 */
record Smoothing(
    double alpha, double beta, double phi, double level, double slope, double squares) {
  /**
   * With a smaller alpha, the level would average over more than about a hundred values and would
   * not follow a change.
   */
  private static final double LEAST_ALPHA = 0.02;

  /**
   * The search for alpha divides its range into this many intervals, and then halves the stride
   * {@link #HALVINGS} times. That finds alpha to within 0.03, and a finer search changes no
   * forecast noticeably.
   */
  private static final int GRID = 4;

  private static final int HALVINGS = 3;

  /**
   * Once the effect of the initial state has faded below this, it is no longer tracked. It is
   * negligible by then, and much smaller numbers are slow to compute with.
   */
  private static final double FADED = 1e-9;

  /** The level and the slope after each number of values, from none to all. */
  record States(double[] levels, double[] slopes) {}

  /** Searches for the alpha with the least squared error. Beta is {@code shareOfBeta * alpha}. */
  static Smoothing fit(double[] values, double shareOfBeta, double phi) {
    Smoothing best = of(values, 1, shareOfBeta, phi);
    double stride = (1 - LEAST_ALPHA) / GRID;
    for (int i = 0; i < GRID; i++) {
      best = best.orAt(values, LEAST_ALPHA + i * stride);
    }
    for (int i = 0; i < HALVINGS; i++) {
      stride /= 2;
      Smoothing lower = best.orAt(values, best.alpha - stride);
      best = lower.alpha == best.alpha ? best.orAt(values, best.alpha + stride) : lower;
    }
    return best;
  }

  private Smoothing orAt(double[] values, double other) {
    if (other < LEAST_ALPHA || other > 1) {
      return this;
    }
    Smoothing tried = of(values, other, beta / alpha * other, phi);
    return tried.squares < squares ? tried : this;
  }

  /**
   * Smooths with given parameters from the best initial state. The errors are linear in that state,
   * so one pass finds it by least squares.
   */
  static Smoothing of(double[] values, double alpha, double beta, double phi) {
    // The first state smooths the values, starting from the first value. The other two track how
    // the predictions would change with one more unit of initial level, or of initial slope.
    State own = new State(values[0], 0);
    State ofLevel = new State(1, 0);
    State ofSlope = new State(0, 1);
    double ee = 0;
    double ea = 0;
    double eb = 0;
    double aa = 0;
    double ab = 0;
    double bb = 0;
    int t = 0;
    for (; t < values.length && ofLevel.size() + ofSlope.size() > FADED; t++) {
      double e = own.update(values[t], alpha, beta, phi);
      double a = -ofLevel.update(0, alpha, beta, phi);
      double b = -ofSlope.update(0, alpha, beta, phi);
      ee += e * e;
      ea += e * a;
      eb += e * b;
      aa += a * a;
      ab += a * b;
      bb += b * b;
    }
    for (; t < values.length; t++) {
      double e = own.update(values[t], alpha, beta, phi);
      ee += e * e;
    }
    double determinant = aa * bb - ab * ab;
    double slope = determinant > 0 ? (eb * aa - ea * ab) / determinant : 0;
    double shift = (ea - slope * ab) / aa;
    return new Smoothing(alpha, beta, phi, values[0] + shift, slope, ee - shift * ea - slope * eb);
  }

  States states(double[] values) {
    States states = new States(new double[values.length + 1], new double[values.length + 1]);
    State state = new State(level, slope);
    for (int t = 0; t <= values.length; t++) {
      if (t > 0) {
        state.update(values[t - 1], alpha, beta, phi);
      }
      states.levels[t] = state.level;
      states.slopes[t] = state.slope;
    }
    return states;
  }

  private static final class State {
    double level;
    double slope;

    State(double level, double slope) {
      this.level = level;
      this.slope = slope;
    }

    /** Returns the error. */
    double update(double value, double alpha, double beta, double phi) {
      double expected = level + phi * slope;
      double error = value - expected;
      level = expected + alpha * error;
      slope = phi * slope + beta * error;
      return error;
    }

    double size() {
      return Math.abs(level) + Math.abs(slope);
    }
  }
}
