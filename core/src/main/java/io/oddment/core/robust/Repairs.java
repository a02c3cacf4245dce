package io.oddment.core.robust;

import io.oddment.core.seriesmodel.View;
import io.oddment.core.seriesmodel.Views;
import java.util.Map;

/**
 * What the forecast is given in place of readings that look faulty, so that a fault neither
 * distorts the model nor gets the return to normal flagged. Repairs are the same at every
 * sensitivity.
 */
final class Repairs {
  /** What to do with one reading. */
  enum Kind {
    NONE,
    /**
     * Replace the reading only if it is also far from the forecast, since its neighbours alone can
     * mislead at the ends of the series.
     */
    IF_UNUSUAL,
    REPLACE,
    /** It is the first reading at a new level that lasts. */
    SHIFT
  }

  /** One reading's repair. If the reading is replaced, {@code amount} is subtracted from it. */
  record Repair(Kind kind, double amount) {
    static final Repair NONE = new Repair(Kind.NONE, 0);
    static final Repair SHIFT = new Repair(Kind.SHIFT, 0);
  }

  private final Repair[] repairs;

  private Repairs(Repair[] repairs) {
    this.repairs = repairs;
  }

  static Repairs of(Views views, double givenChange) {
    View near = views.near();
    Repair[] repairs = new Repair[near.departures().length];
    for (int i = 0; i < repairs.length; i++) {
      boolean standsOut =
          Math.abs(near.counted()[i]) > givenChange || near.exceeds(i, RobustSettings.LOWEST_BAR);
      repairs[i] = standsOut ? new Repair(Kind.IF_UNUSUAL, near.departures()[i]) : Repair.NONE;
    }
    views.wide().forEach(view -> replaceExcursions(view, repairs));
    return new Repairs(repairs);
  }

  /**
   * Replaces the whole {@link Excursion} around each reading that stands out. Otherwise the
   * forecast would follow the gradual start of a fault.
   */
  private static void replaceExcursions(View view, Repair[] repairs) {
    for (int i = 0; i < repairs.length; i++) {
      if (view.exceeds(i, RobustSettings.LOWEST_BAR)) {
        Excursion excursion = Excursion.around(i, view);
        for (int each = excursion.first(); each < excursion.end(); each++) {
          // Where several views repair a reading, the largest departure is subtracted.
          double seen = view.departures()[each];
          double before = repairs[each].amount();
          repairs[each] =
              new Repair(Kind.REPLACE, Math.abs(seen) > Math.abs(before) ? seen : before);
        }
        i = excursion.end() - 1;
      }
    }
  }

  /** These repairs, with {@code others} overriding them at the readings that are its keys. */
  Repairs with(Map<Integer, Repair> others) {
    if (others.isEmpty()) {
      return this;
    }
    Repair[] all = repairs.clone();
    others.forEach((reading, repair) -> all[reading] = repair);
    return new Repairs(all);
  }

  Repair at(int reading) {
    return repairs[reading];
  }
}
