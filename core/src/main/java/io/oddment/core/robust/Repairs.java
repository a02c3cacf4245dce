package io.oddment.core.robust;

import java.util.Arrays;

/**
 * What the forecast is given in place of readings that look faulty, so that a fault neither bends
 * the model nor makes the way back from it look odd. It does not depend on the sensitivity.
 */
final class Repairs {
  /** What to do with one reading. */
  enum Kind {
    NONE,
    /** Replace it only if the forecast is surprised too. Neighbours mislead at the series' ends. */
    IF_UNUSUAL,
    REPLACE,
    /** It is the first reading at a new level that lasts. */
    SHIFT
  }

  private final Kind[] kinds;
  private final double[] amounts;

  Repairs(Views views, double givenChange) {
    View near = views.near();
    this.kinds = new Kind[near.departures().length];
    Arrays.fill(kinds, Kind.NONE);
    this.amounts = new double[kinds.length];
    for (int i = 0; i < kinds.length; i++) {
      if (Math.abs(near.counted()[i]) > givenChange || near.exceeds(i, RobustSettings.LOWEST_BAR)) {
        set(i, Kind.IF_UNUSUAL, near.departures()[i]);
      }
    }
    views.wide().forEach(this::replaceExcursions);
  }

  /**
   * Replaces each reading beyond the limit, and the adjoining readings that depart on the same side
   * by more than usual. Otherwise the forecast would follow the gradual start of the fault.
   */
  private void replaceExcursions(View view) {
    double[] departures = view.departures();
    for (int i = 0; i < kinds.length; i++) {
      if (view.exceeds(i, RobustSettings.LOWEST_BAR)) {
        double side = Math.signum(departures[i]);
        int first = i;
        while (first > 0 && side * departures[first - 1] > view.routine().usual()) {
          first--;
        }
        while (i + 1 < kinds.length && side * departures[i + 1] > view.routine().usual()) {
          i++;
        }
        for (int each = first; each <= i; each++) {
          // Of several views, the one that sees most of the excursion.
          set(
              each,
              Kind.REPLACE,
              Math.abs(departures[each]) > Math.abs(amounts[each])
                  ? departures[each]
                  : amounts[each]);
        }
      }
    }
  }

  void set(int reading, Kind kind, double amount) {
    kinds[reading] = kind;
    amounts[reading] = amount;
  }

  Kind kind(int reading) {
    return kinds[reading];
  }

  /** What is taken off a reading that is replaced. */
  double amount(int reading) {
    return amounts[reading];
  }
}
