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
import io.oddment.core.stats.Ranks;
import java.util.function.Function;

/**
 * The last stage. A reading outside the interval of the forecast is a suspect, and a suspect is an
 * anomaly if it exceeds both the limit of a view and any {@code min_change_percent}.
 *
 * @param <V> the kind of view that the readings are judged in
 */
final class Judge<V> {
  private final RobustSettings settings;
  private final double standardErrors;
  private final Evidence<V> evidence;

  /** The kind of event that a flagged reading belongs to, and the end of its reason. */
  record Grounds(Shape shape, String because) {}

  Judge(RobustSettings settings) {
    this.settings = settings;
    this.evidence = new Evidence<>(settings);
    this.standardErrors = ClassicDetector.gaussianHalfWidth(settings.confidence());
  }

  /** Resets the shared {@link Evidence} for a new value. The caller then adds each view to it. */
  Evidence<V> start(double value, double forecast) {
    evidence.start(value, forecast);
    return evidence;
  }

  /**
   * Judges an ordinary reading by the evidence that was added since {@link #start}.
   *
   * @param deviation the standard deviation of the forecast's error
   * @param grounds called only for an anomaly, with the view that flags it
   */
  void settle(
      Reading reading, Unit unit, double deviation, Order order, Function<V, Grounds> grounds) {
    double forecast = evidence.forecast();
    double halfWidth = standardErrors * deviation;
    Band band = new Band(forecast, forecast - halfWidth, forecast + halfWidth);
    if (isAnomaly(reading, unit, band, order) && evidence.view() != null) {
      confirm(reading, unit, grounds.apply(evidence.view()));
    }
  }

  /**
   * Judges a reading on a holiday by the other occurrences of that holiday. If there are none, the
   * reading is not flagged.
   *
   * @param limit how far a reading at this time may stray on an ordinary day
   */
  void settle(
      Reading reading,
      Unit unit,
      PastHolidays.Day day,
      PastHolidays past,
      Order order,
      double limit,
      Reasons reasons) {
    double ordinaryLimit = Math.max(limit, unit.scale().isRatio() ? Routine.GROSS_RATIO : 0);
    PastHolidays.Comparison others = past.compare(day, ordinaryLimit).orElse(null);
    if (others == null) {
      start(day.value(), day.value());
      isAnomaly(reading, unit, new Band(day.ordinary(), Double.NaN, Double.NaN), order);
      return;
    }
    double middle = others.low() / 2 + others.high() / 2;
    double outside = day.value() - Ranks.middle(day.value(), others.low(), others.high());
    start(day.value(), middle)
        .add(null, outside, Scores.ratio(Math.abs(outside), others.limit()), false);
    double margin = others.limit() * RobustSettings.LOWEST_BAR;
    if (isAnomaly(
        reading, unit, new Band(middle, others.low() - margin, others.high() + margin), order)) {
      confirm(
          reading,
          unit,
          new Grounds(
              outside < 0 ? Shape.OUTAGE : Shape.SPIKE,
              reasons.ofHoliday(unit, reading, day.name(), others)));
    }
  }

  /** A forecast and its interval, in the model's unit. */
  private record Band(double expected, double low, double high) {}

  /**
   * Writes the forecast, the score and the strength into the reading. An anomaly must exceed every
   * limit, so its strength is the smallest of its shares of them.
   */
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

  /** Flags the reading. Its reason quotes the farthest of the limits that it had to exceed. */
  private void confirm(Reading reading, Unit unit, Grounds grounds) {
    double byView = unit.toReading(evidence.limit());
    double byPercent = leastPercent(reading.expected()).amount();
    double limit =
        reading.value() > reading.expected()
            ? Math.max(Math.max(byView, reading.upperBound()), reading.expected() + byPercent)
            : Math.min(Math.min(byView, reading.lowerBound()), reading.expected() - byPercent);
    reading.confirm(settings.column(), limit, grounds.shape(), grounds.because());
  }

  private Tolerance leastPercent(double expected) {
    return Tolerance.ofPercent(settings.minChangePercent(), expected);
  }

  /**
   * The distance between two values divided by a tolerance. It is above 1 exactly if {@link
   * Tolerance#separates} is true.
   */
  static double shareOf(Tolerance tolerance, double a, double b) {
    return Strengths.agreeing(
        Scores.ratio(Math.abs(a - b), tolerance.amount()), tolerance.separates(a, b));
  }
}
