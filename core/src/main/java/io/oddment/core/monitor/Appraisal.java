package io.oddment.core.monitor;

import io.oddment.core.profile.Measurement;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;

/**
 * Judges one value of a metric by its past. To be flagged, the value must be beyond both the
 * margins that its {@link Routine} sets and the least margins that the caller gives.
 */
final class Appraisal {
  private final Past past;
  private final Transform transform;
  private final Occasion occasion;
  private final Outlook outlook;

  /** Takes the arguments of an {@link Outlook}. */
  Appraisal(
      Past past, Transform transform, Occasion occasion, int end, DoubleUnaryOperator negligible) {
    this.past = past;
    this.transform = transform;
    this.occasion = occasion;
    this.outlook = new Outlook(past, transform, occasion, end, negligible);
  }

  Outlook outlook() {
    return outlook;
  }

  /** The expected value, in the metric's own unit. */
  double expected() {
    return transform.undo(outlook.expected());
  }

  /**
   * Judges a value. The caller must have checked {@link Outlook#isMature}.
   *
   * @param widening what the margins that the routine sets are multiplied by
   */
  Finding judge(Measurement measurement, Routine routine, Margins least, double widening) {
    // Each side has seen few large errors, so its reach is at least half that of the other side.
    // Shares are exempt, since their errors above and below are not alike.
    double borrowed = transform == Transform.ANGLE ? 0 : routine.reach() / 2;
    Margins margins =
        new Margins(routine.below(), routine.above())
            .atLeast(Margins.around(borrowed))
            .times(outlook.stretch() * widening)
            .atLeast(least)
            .onlyTowards(measurement.metric().traits().direction());
    double value = transform.apply(measurement.value());
    Expectation expectation =
        occasion.isHoliday()
            ? Expectation.ofHoliday(past, transform, occasion, outlook)
            : Expectation.ofOrdinaryPeriod(occasion, outlook, routine, margins, value);
    if (expectation == null) {
      return Finding.excused(measurement);
    }
    double expected = expectation.nearest(value);
    double bar = occasion.settings().bar();
    Finding.Band band =
        new Finding.Band(
            expected == value ? measurement.value() : transform.undo(expected),
            limit(expectation.low() - bar * margins.below()),
            limit(expectation.high() + bar * margins.above()));
    return occasion.finding(
        measurement,
        margins.usedBy(value - expected),
        band,
        () -> usually(measurement, routine, expectation));
  }

  /**
   * The usual range in words, such as "usually 260 to 300 on Tuesdays". The range goes no further
   * than the values that were seen or are expected.
   */
  String usually(Measurement measurement, Routine routine, Expectation expectation) {
    Margins usual = outlook.usualErrors(routine);
    DoubleSummaryStatistics seen = outlook.values(routine);
    seen.accept(transform.undo(expectation.low()));
    seen.accept(transform.undo(expectation.high()));
    double low = Math.max(seen.getMin(), transform.undo(expectation.low() - usual.below()));
    double high = Math.min(seen.getMax(), transform.undo(expectation.high() + usual.above()));
    return "usually " + measurement.range(low, high) + expectation.place();
  }

  /** Turns a limit back into the metric's own unit; NaN on a side that is not watched. */
  private double limit(double scaled) {
    return Double.isInfinite(scaled) ? Double.NaN : transform.undo(scaled);
  }
}
