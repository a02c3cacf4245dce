package io.oddment.core.monitor;

import io.oddment.core.Scores;
import io.oddment.core.Tolerance;
import io.oddment.core.Wording;
import io.oddment.core.calendar.Period;
import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Measures;
import io.oddment.core.profile.Metric;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a watch needs to judge one period of a column, or of the table itself.
 *
 * @param column null for the table
 * @param anchor the period from which windows into the past are measured. It is the period itself,
 *     except during a fault that must not be learned, when it stays at the start of that fault
 */
record Occasion(
    MonitorSettings settings,
    Almanac almanac,
    Budget budget,
    Moment moment,
    @Nullable String column,
    Measures measures,
    double rows,
    Ranges ranges,
    long anchor) {
  private static final double ROUNDING = 1e-9;

  long period() {
    return moment.period();
  }

  boolean isHoliday() {
    return moment.holiday() != null;
  }

  /** Whether a fault is going on that a person has said must not be learned. */
  boolean isInFault() {
    return anchor < period();
  }

  Occasion anchoredAt(long period) {
    return new Occasion(settings, almanac, budget, moment, column, measures, rows, ranges, period);
  }

  long sampleOf(Metric metric) {
    return metric.traits().sample().size(measures, rows);
  }

  double lengthOf(Metric.Yardstick yardstick) {
    Period unit = settings.period();
    return switch (yardstick) {
      case NONE -> 0;
      case ONE -> 1;
      case HUNDREDTH_OF_ROWS -> rows / 100;
      case LULL ->
          (double) Duration.between(unit.start(period()), unit.start(period() + 1)).toHours()
              * (0.1 + budget.nats() / rows);
      case THIRD_OF_RANGE -> ranges.typical(period()) / 3;
      case WIDE_RANGE -> ranges.wide(period());
      case TEN_WIDE_RANGES -> 10 * ranges.wide(period());
    };
  }

  Measurement measurement(Metric metric, @Nullable String detail) {
    return new Measurement(column, metric, detail, measures.get(metric, detail));
  }

  /**
   * Flags a value if the settings say so.
   *
   * @param used the share of its limit that it uses at normal sensitivity
   * @param usually ends the reason, such as "usually 3% to 8%"
   */
  Finding finding(
      Measurement measurement, double used, Finding.Band band, Supplier<String> usually) {
    double score = Scores.readable(used);
    // A value that lies on its limit passes, whatever the rounding.
    score = Math.abs(score - settings.bar()) < ROUNDING ? settings.bar() : score;
    boolean isFlagged =
        score > settings.bar()
            && Tolerance.ofPercent(settings.minChangePercent(), band.expected())
                .separates(measurement.value(), band.expected());
    String reason =
        isFlagged ? says(measurement, band.expected()) + "; " + usually.get() + "." : null;
    return new Finding(measurement, score, band, reason);
  }

  /** Such as "customer is NULL in 52% of rows". */
  String says(Measurement measurement, double expected) {
    return measurement.describe(
        "The " + Wording.label(settings.period()), expected, sampleOf(measurement.metric()));
  }
}
