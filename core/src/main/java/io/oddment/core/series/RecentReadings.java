package io.oddment.core.series;

/** The last few values of a series, one for each time, and the forecast from them. */
final class RecentReadings {
  private final WindowForecaster forecaster;
  private final double[] values;
  private long seen;

  RecentReadings(WindowForecaster forecaster) {
    this.forecaster = forecaster;
    this.values = new double[forecaster.window()];
  }

  boolean isEmpty() {
    return seen == 0;
  }

  boolean isFull() {
    return seen >= values.length;
  }

  double last() {
    return values[values.length - 1];
  }

  WindowForecaster.Forecast forecast() {
    return forecaster.forecast(values);
  }

  /**
   * Appends the value of the next time. Of several values at that time it takes the one nearest the
   * forecast or, until there is a forecast, the one nearest the previous value.
   */
  void advance(Reading reading) {
    double target = reading.value;
    if (reading.rival != null && !isEmpty()) {
      target = isFull() ? forecast().value() : last();
    }
    System.arraycopy(values, 1, values, 0, values.length - 1);
    values[values.length - 1] = reading.nearest(target);
    seen++;
  }
}
