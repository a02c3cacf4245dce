package io.oddment.core.forecast;

/**
 * The Theta method of Assimakopoulos and Nikolopoulos (2000), in the form of Hyndman and Billah
 * (2003): simple exponential smoothing, with a drift of half the slope of the regression line.
 *
 * @param levels the smoothed level after each number of values, from none to all
 */
record Theta(double alpha, double[] levels, double drift) implements Method {
  static Theta fit(double[] values) {
    Smoothing smoothing = Smoothing.fit(values, 0, 0);
    double count = values.length;
    double products = 0;
    for (int t = 0; t < values.length; t++) {
      products += (t - (count - 1) / 2) * (values[t] - values[0]);
    }
    double slope = products / (count * (count * count - 1) / 12);
    return new Theta(smoothing.alpha(), smoothing.states(values).levels(), slope / 2);
  }

  /** The same with the whole slope, which is the limit of the method for a large theta. */
  Theta withWholeDrift() {
    return new Theta(alpha, levels, 2 * drift);
  }

  @Override
  public double[] forecast(int known, int steps) {
    // A smoothed level trails a drifting series by this many steps.
    double lag = (1 - Math.pow(1 - alpha, known)) / alpha;
    double[] expected = new double[steps];
    for (int step = 0; step < steps; step++) {
      expected[step] = levels[known] + drift * (step + lag);
    }
    return expected;
  }
}
