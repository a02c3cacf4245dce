package io.oddment.core.robust;

import io.oddment.core.Wording;
import io.oddment.core.season.Seasons;

/** The end of the sentence that explains a flag: what the reading was compared with. */
final class Reasons {
  private Reasons() {}

  /**
   * Such as "; Wednesdays are usually 1,000 to 1,080.".
   *
   * @param value the reading, or what it adds to a running total
   */
  static String of(Analysis learned, long time, double value, double error, View view) {
    double reference = value - error;
    double usual = view.routine().usual();
    // A range of orders must not start below zero, nor one of percentages end above 100.
    double low = learned.lowest >= 0 ? Math.max(0, reference - usual) : reference - usual;
    double high =
        reference <= learned.highest
            ? Math.min(learned.highest, reference + usual)
            : reference + usual;
    String range = Wording.range(Math.min(low, high), high, learned.views.resolution());
    String others = othersOf(learned.seasons, time, view);
    return learned.isTotal
        ? "; it rose by "
            + Wording.number(value)
            + ", and "
            + others
            + " usually add "
            + range
            + "."
        : "; " + others + " are usually " + range + ".";
  }

  private static String othersOf(Seasons seasons, long time, View view) {
    if (seasons.sharp() || (view.readings() > Views.NEAR_READINGS && !seasons.found().isEmpty())) {
      return seasons.found().get(0).cycle().nameAt(time);
    }
    return view.readings() == 0
        ? "the readings before it"
        : "the " + (view.readings() - 1) + " readings around it";
  }
}
