package io.oddment.core.forecast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Holt's method with a slope that fades, by Gardner and McKenzie (1985). */
record DampedTrend(double phi, Smoothing.States states) implements Method {
  /**
   * The damping factors to try, near the ends of the range that R's {@code ets} searches. A finer
   * grid forecasts no better.
   */
  private static final double[] PHIS = {0.85, 0.98};

  /**
   * The values of beta to try, as shares of alpha. They give a slope that ignores the errors, one
   * that adapts slowly, and one that adapts quickly.
   */
  private static final double[] SHARES_OF_BETA = {0, 0.1, 0.4};

  static DampedTrend fit(double[] values) {
    List<Smoothing> fits = new ArrayList<>();
    for (double phi : PHIS) {
      for (double share : SHARES_OF_BETA) {
        fits.add(Smoothing.fit(values, share, phi));
      }
    }
    return of(values, Collections.min(fits, Comparator.comparingDouble(Smoothing::squares)));
  }

  static DampedTrend of(double[] values, Smoothing smoothing) {
    return new DampedTrend(smoothing.phi(), smoothing.states(values));
  }

  @Override
  public double[] forecast(int known, int steps) {
    double[] expected = new double[steps];
    double level = states.levels()[known];
    double slope = states.slopes()[known];
    for (int step = 0; step < steps; step++) {
      slope *= phi;
      level += slope;
      expected[step] = level;
    }
    return expected;
  }
}
