package io.oddment.core.series;

/** The last few values that a series went on with, and the forecast that follows from them. */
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

  /** Goes on with the value nearest the forecast or, before there is one, the previous value. */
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
