package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.Strengths;
import io.oddment.core.Tolerance;
import io.oddment.core.arima.Order;
import io.oddment.core.series.ClassicDetector;
import io.oddment.core.series.Reading;
import io.oddment.core.series.Shape;
import io.oddment.core.seriesmodel.PastHolidays;
import io.oddment.core.seriesmodel.Routine;
import io.oddment.core.seriesmodel.SeriesModel;
import io.oddment.core.seriesmodel.View;
import io.oddment.core.stats.Ranks;
import java.util.function.Function;

/**
 * The last stage. A reading outside the interval of the forecast is a suspect, and a suspect that
 * passes the limit of a view, and any least change in percent, is an anomaly.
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
  Evidence start(double value, double forecast) {
    evidence.start(value, forecast);
    return evidence;
  }

  /**
   * Judges an ordinary reading by the evidence.
   *
   * @param deviation of the forecast's error
   * @param shape asked only for an anomaly, with the view that flags it
   */
  void settle(
      Reading reading,
      Unit unit,
      double deviation,
      Order order,
      SeriesModel model,
      Function<View, Shape> shape) {
    double forecast = evidence.forecast();
    double halfWidth = standardErrors * deviation;
    Band band = new Band(forecast, forecast - halfWidth, forecast + halfWidth);
    if (isAnomaly(reading, unit, band, order) && evidence.view() != null) {
      View view = evidence.view();
      confirm(
          reading,
          unit,
          Shapes.isOutage(model, reading.time(), evidence.value(), evidence.error())
              ? Shape.OUTAGE
              : shape.apply(view),
          Reasons.ofOrdinary(model, unit, reading, forecast, view));
    }
  }

  /** Judges a reading on a holiday by the other days of its name. With none, it passes. */
  void settle(
      Reading reading,
      Unit unit,
      PastHolidays.Day day,
      PastHolidays past,
      Order order,
      SeriesModel model) {
    double ordinaryLimit =
        Math.max(model.limitAt(day.time()), model.scale().isRatio() ? Routine.GROSS_RATIO : 0);
    PastHolidays.Comparison others = past.compare(day, ordinaryLimit).orElse(null);
    if (others == null) {
      start(day.value(), day.value());
      isAnomaly(reading, unit, new Band(day.ordinary(), Double.NaN, Double.NaN), order);
      return;
    }
    double middle = others.low() / 2 + others.high() / 2;
    double outside = day.value() - Ranks.middle(day.value(), others.low(), others.high());
    start(day.value(), middle)
        .add(model.views().near(), outside, Scores.ratio(Math.abs(outside), others.limit()), false);
    double margin = others.limit() * RobustSettings.LOWEST_BAR;
    if (isAnomaly(
        reading, unit, new Band(middle, others.low() - margin, others.high() + margin), order)) {
      confirm(
          reading,
          unit,
          outside < 0 ? Shape.OUTAGE : Shape.SPIKE,
          Reasons.ofHoliday(model, unit, reading, day.name(), others));
    }
  }

  /** A forecast and its interval, in the model's unit. */
  private record Band(double expected, double low, double high) {}

  /** Writes the forecast, the score and the strength. The strength is that of the weakest test. */
  private boolean isAnomaly(Reading reading, Unit unit, Band band, Order order) {
    double expected = unit.toReading(band.expected());
    reading.judge(
        expected,
        unit.toReading(band.low()),
        unit.toReading(band.high()),
        settings.direction(),
        evidence.score(),
        order);
    double ofBand = Scores.ratio(Math.abs(evidence.error()), band.high() - band.expected());
    double strength =
        Math.min(evidence.strength(), Strengths.agreeing(ofBand, reading.isSuspect()));
    if (settings.minChangePercent() > 0) {
      strength = Math.min(strength, shareOf(leastPercent(expected), reading.value(), expected));
    }
    reading.setStrength(strength);
    return strength > 1;
  }

  /** The limit that decided is the farthest of those that the reading had to pass. */
  private void confirm(Reading reading, Unit unit, Shape shape, String because) {
    double byView = unit.toReading(evidence.limit());
    double byPercent = leastPercent(reading.expected()).amount();
    double limit =
        reading.value() > reading.expected()
            ? Math.max(Math.max(byView, reading.upperBound()), reading.expected() + byPercent)
            : Math.min(Math.min(byView, reading.lowerBound()), reading.expected() - byPercent);
    reading.confirm(settings.column(), limit, shape, because);
  }

  private Tolerance leastPercent(double expected) {
    return Tolerance.ofPercent(settings.minChangePercent(), expected);
  }

  /**
   * The distance between two values as a share of a tolerance: above 1 just if it separates them.
   */
  static double shareOf(Tolerance tolerance, double a, double b) {
    return Strengths.agreeing(
        Scores.ratio(Math.abs(a - b), tolerance.amount()), tolerance.separates(a, b));
  }
}
