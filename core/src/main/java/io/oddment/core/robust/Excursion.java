package io.oddment.core.robust;

import io.oddment.core.seriesmodel.View;

/**
 * A run of readings whose departures in one view have the same sign and exceed the view's usual
 * departure. {@code end} is exclusive.
 */
record Excursion(int first, int end) {
  static Excursion around(int reading, View view) {
    double[] departures = view.departures();
    double side = Math.signum(departures[reading]);
    int first = reading;
    while (first > 0 && side * departures[first - 1] > view.routine().usual()) {
      first--;
    }
    int end = reading + 1;
    while (end < departures.length && side * departures[end] > view.routine().usual()) {
      end++;
    }
    return new Excursion(first, end);
  }

  int length() {
    return end - first;
  }
}
