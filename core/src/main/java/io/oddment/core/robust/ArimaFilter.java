package io.oddment.core.robust;

import io.oddment.core.arima.ArimaFit;
import io.oddment.core.arima.Order;
import java.util.Arrays;

/**
 * Runs a fitted model forward one reading at a time. Changes of level that the model should not
 * learn from go into an offset, so the series that it sees stays clean.
 */
final class ArimaFilter {
  /**
   * Shrinks moving-average roots, so that the filter forgets within some tens of readings. The
   * exact fit to a flat, noisy window would else never follow the level again.
   */
  private static final double FORGETTING = 0.97;

  private static final int TABLED_STEPS = 128;

  private final Order order;
  // The autoregressive side has the differences multiplied in. Both end in a spare zero.
  private final double[] ar;
  private final double[] ma;
  private final double[] errorGrowth;
  private final double[] state;
  private double mean;
  private double offset;
  private long skipped;

  private ArimaFilter(Order order, double[] ar, double[] ma, double[] errorGrowth, double[] state) {
    this.order = order;
    this.ar = ar;
    this.ma = ma;
    this.errorGrowth = errorGrowth;
    this.state = state;
  }

  private ArimaFilter(Order order, double[] ar, double[] ma) {
    this(order, ar, ma, new double[TABLED_STEPS], new double[ar.length]);
    double variance = 0;
    for (int step = 0; step < TABLED_STEPS; step++) {
      double impulse = step == 0 ? 1 : 0;
      variance += Math.pow(state[0] + impulse, 2);
      errorGrowth[step] = Math.sqrt(variance);
      advance(impulse);
    }
  }

  /** A filter that has read the clean history, which lies {@code offset} below the readings. */
  static ArimaFilter of(ArimaFit fit, double[] history, double offset) {
    Order order = fit.order();
    int width = Math.max(1, Math.max(order.p() + order.d(), order.q()));
    double[] ar = Arrays.copyOf(fit.ar(), width + 1);
    for (int round = 0; round < order.d(); round++) {
      for (int i = width - 1; i >= 0; i--) {
        ar[i] -= i == 0 ? -1 : ar[i - 1];
      }
    }
    double[] ma = Arrays.copyOf(fit.ma(), width + 1);
    Arrays.setAll(ma, j -> ma[j] * Math.pow(FORGETTING, j + 1));
    ArimaFilter filter = new ArimaFilter(order, ar, ma);
    Arrays.fill(filter.state, 0);
    filter.mean =
        order.d() == 0 ? fit.mean() : Arrays.stream(history).limit(4).average().orElseThrow();
    filter.offset = offset;
    for (double value : history) {
      filter.advance(value - filter.cleanForecast());
    }
    return filter;
  }

  Order order() {
    return order;
  }

  double offset() {
    return offset;
  }

  double forecast() {
    return offset + cleanForecast();
  }

  /** The error of the forecast, in one-step errors: above 1 after skipped steps. */
  double uncertainty() {
    return errorGrowth(skipped);
  }

  double errorGrowth(long skippedSteps) {
    return skippedSteps < TABLED_STEPS
        ? errorGrowth[(int) skippedSteps]
        : errorGrowth[TABLED_STEPS - 1] * Math.sqrt((skippedSteps + 1.0) / TABLED_STEPS);
  }

  /** Passes steps that have no trusted reading. A trend is not carried on for ever. */
  void skip(long steps) {
    for (long step = 0; step < steps && skipped + step < TABLED_STEPS; step++) {
      advance(0);
    }
    skipped += steps;
  }

  /**
   * Takes a reading that is {@code error} from the forecast, and learns from at most {@code limit}
   * of that. Returns the reading's place in the clean series.
   */
  double take(double error, double limit) {
    double growth = uncertainty();
    double learned = skipped == 0 ? error : error / (growth * growth);
    learned = Math.abs(learned) > limit ? Math.copySign(limit, learned) : learned;
    double clean = cleanForecast() + learned;
    offset += error - learned;
    advance(learned);
    skipped = 0;
    return clean;
  }

  ArimaFilter copy() {
    ArimaFilter copy = new ArimaFilter(order, ar, ma, errorGrowth, state.clone());
    copy.mean = mean;
    copy.offset = offset;
    copy.skipped = skipped;
    return copy;
  }

  void write(StateOutput out) {
    out.longs(order.p(), order.d(), order.q(), skipped)
        .doubles(ar)
        .doubles(ma)
        .doubles(state)
        .doubles(mean, offset);
  }

  static ArimaFilter read(StateInput in) {
    long[] whole = in.longs();
    ArimaFilter filter =
        new ArimaFilter(
            new Order((int) whole[0], (int) whole[1], (int) whole[2]), in.doubles(), in.doubles());
    filter.skipped = whole[3];
    in.doublesInto(filter.state);
    double[] levels = in.doubles();
    filter.mean = levels[0];
    filter.offset = levels[1];
    return filter;
  }

  private double cleanForecast() {
    return mean + state[0];
  }

  private void advance(double innovation) {
    double value = state[0] + innovation;
    for (int i = 0; i < state.length - 1; i++) {
      state[i] = ar[i] * value + ma[i] * innovation + state[i + 1];
    }
  }
}
