package io.oddment.core.robust;

import io.oddment.core.Tolerance;
import io.oddment.core.arima.Order;
import io.oddment.core.series.ClassicDetector;
import io.oddment.core.series.Reading;

/**
 * Joins the two stages. A reading outside the interval of the forecast is a suspect, and a suspect
 * that passes the limit of a view is an anomaly.
 */
final class Judge {
  private final RobustSettings settings;
  private final double standardErrors;
  private final Evidence evidence;

  Judge(RobustSettings settings) {
    this.settings = settings;
    this.evidence = new Evidence(settings);
    this.standardErrors = ClassicDetector.gaussianHalfWidth(settings.confidence());
  }

  /** Resets the shared {@link Evidence} for a new value. The caller then adds each view to it. */
  Evidence start(double value, double error) {
    evidence.start(value, error);
    return evidence;
  }

  void settle(Reading reading, double expected, double deviation, Order order, Analysis learned) {
    reading.judge(
        expected, standardErrors * deviation, settings.direction(), evidence.score(), order);
    View view = evidence.view();
    if (view != null
        && reading.isSuspect()
        && Tolerance.ofPercent(settings.minChangePercent(), expected)
            .separates(reading.value(), expected)) {
      reading.confirm(
          settings.column(),
          Reasons.of(learned, reading.time(), evidence.value(), evidence.error(), view));
    }
  }
}
