package io.oddment.core.arima;

/** The KPSS test of level stationarity (Kwiatkowski, Phillips, Schmidt and Shin, 1992). */
final class Kpss {
  private static final double CRITICAL_AT_5_PERCENT = 0.463;

  /** Below this variance, relative to the squared mean, a series counts as constant. */
  private static final double CONSTANT = 1e-14;

  private Kpss() {}

  /**
   * How many times, at most twice, the values must be differenced to pass the test at lag {@code 3
   * sqrt(n) / 13}.
   */
  public static int differencesNeeded(double[] values) {
    double[] series = values;
    int differences = 0;
    while (differences < Order.MAX_DIFFERENCES
        && statistic(series, (int) (3 * Math.sqrt(series.length) / 13)) > CRITICAL_AT_5_PERCENT) {
      series = Arima.difference(series, 1);
      differences++;
    }
    return differences;
  }

  /**
   * {@code sum(S_t^2) / (n^2 s^2)}, for partial sums S of the centred series and the Bartlett
   * estimate s^2 of its long-run variance; 0 for a constant series.
   */
  public static double statistic(double[] values, int lag) {
    int n = values.length;
    double mean = Arima.mean(values);
    double partialSum = 0;
    double squaredSums = 0;
    double longRun = 0;
    for (int t = 0; t < n; t++) {
      double centered = values[t] - mean;
      partialSum += centered;
      squaredSums += partialSum * partialSum;
      longRun += centered * centered;
      for (int back = 1; back <= Math.min(lag, t); back++) {
        longRun += 2 * (1 - back / (lag + 1.0)) * centered * (values[t - back] - mean);
      }
    }
    return longRun <= CONSTANT * n * mean * mean ? 0 : squaredSums / (n * longRun);
  }
}
