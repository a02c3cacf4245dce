package io.oddment.expectations.detector;

import io.oddment.expectations.detector.JudgedMetrics.Tally;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.scan.Step;
import io.oddment.functions.compare.CompareTables;

/** The expectation that {@code compare_tables} flags nothing. */
public final class BaselineCheck {
  private BaselineCheck() {}

  /** Every kwarg goes to the function. */
  public static Step<Outcome> of(Kwargs kwargs) {
    JudgedMetrics metrics = new JudgedMetrics(new CompareTables(), kwargs);
    return Step.apart(() -> judge(metrics));
  }

  private static Outcome judge(JudgedMetrics metrics) {
    Tally tally = Tally.of(metrics.rows.agg(metrics.counts(), metrics.examples()).first());
    return metrics.outcome(tally.flagged() == 0, tally, summary(tally.flagged()));
  }

  private static String summary(long flagged) {
    return flagged == 0
        ? "The table matches the baseline."
        : "The table differs from the baseline in "
            + flagged
            + (flagged == 1 ? " metric." : " metrics.");
  }
}
