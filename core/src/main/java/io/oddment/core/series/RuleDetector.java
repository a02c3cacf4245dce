package io.oddment.core.series;

import io.oddment.core.Scores;
import io.oddment.core.Status;
import io.oddment.core.Strengths;
import io.oddment.core.Tolerance;
import io.oddment.core.Wording;
import java.time.Duration;
import java.time.temporal.ChronoUnit;

/**
 * Checks each reading against {@link SensorRules}. Each rule measures the reading as a share of its
 * limit, and the score is the largest of those shares.
 */
public final class RuleDetector implements SeriesDetector {
  public static final String RANGE = "range";

  private final SensorRules rules;
  private final TimeScale scale;
  private double previous = Double.NaN;
  private double flatValue = Double.NaN;
  private long previousTime;
  private long flatSince;

  public RuleDetector(SensorRules rules, TimeScale scale) {
    this.rules = rules;
    this.scale = scale;
  }

  @Override
  public void accept(Reading reading) {
    double elapsed = scale.span(previousTime, reading.time);
    for (Reading each = reading; each != null; each = each.rival) {
      judge(each, elapsed);
      each.strength = Strengths.agreeing(each.score, each.anomaly);
    }
    previous = reading.nearest(Double.isNaN(previous) ? reading.value : previous);
    previousTime = reading.time;
    if (!staysFlat(previous, elapsed)) {
      flatValue = previous;
      flatSince = reading.time;
    }
  }

  private void judge(Reading reading, double elapsed) {
    double value = reading.value;
    reading.status = Status.OK;
    reading.score = 0;
    if (value < rules.minValue() || value > rules.maxValue()) {
      double limit = value < rules.minValue() ? rules.minValue() : rules.maxValue();
      double span =
          rules.maxValue() > rules.minValue()
              ? rules.maxValue() - rules.minValue()
              : Math.max(Math.abs(value), Math.abs(limit));
      raise(reading, 1 + Math.abs(value - limit) / span);
      fire(reading, RANGE, Wording.beyondLimit(rules.column(), value, limit));
    }
    if (Double.isNaN(previous)) {
      return;
    }
    double allowed =
        rules.maxRate().amount() * (Double.isNaN(rules.per()) ? 1 : elapsed / rules.per());
    raise(reading, Math.abs(value - previous) / allowed);
    if (new Tolerance(allowed, rules.maxRate().precision()).separates(value, previous)) {
      fire(
          reading,
          "rate",
          rules.column()
              + " went from "
              + Wording.numberBeside(previous, value)
              + " to "
              + Wording.numberBeside(value, previous)
              + " in "
              + time(elapsed)
              + ", more than the "
              + Wording.number(allowed)
              + " that max_rate allows");
    }
    double flat = staysFlat(value, elapsed) ? scale.span(flatSince, reading.time) : 0;
    raise(reading, flat / rules.flatFor());
    if (flat >= rules.flatFor()) {
      fire(
          reading,
          "flat",
          rules.column()
              + " has stayed at "
              + Wording.number(flatValue)
              + " for "
              + time(flat)
              + ", and flat_for is "
              + time(rules.flatFor()));
    }
    raise(reading, elapsed / rules.maxGap());
    if (elapsed > rules.maxGap()) {
      fire(
          reading,
          "gap",
          rules.column()
              + " is "
              + Wording.number(value)
              + " after a gap of "
              + time(elapsed)
              + ", longer than the max_gap of "
              + time(rules.maxGap()));
    }
  }

  /**
   * Whether a value continues the flat stretch, by being near the value that began it. A gap ends
   * the stretch, since the values during the gap are unknown.
   */
  private boolean staysFlat(double value, double elapsed) {
    boolean afterGap = elapsed > rules.maxGap();
    return !Double.isNaN(flatValue)
        && !afterGap
        && !rules.flatTolerance().separates(value, flatValue);
  }

  private static void raise(Reading reading, double share) {
    reading.score = share > reading.score ? Math.min(Scores.MAX, share) : reading.score;
  }

  private static void fire(Reading reading, String rule, String clause) {
    reading.anomaly = true;
    reading.rules = reading.rules == null ? rule : reading.rules + "," + rule;
    reading.reason =
        (reading.reason == null
                ? ""
                : reading.reason.substring(0, reading.reason.length() - 1) + "; ")
            + clause
            + ".";
  }

  private String time(double length) {
    return rules.temporal()
        ? Wording.duration(Duration.of((long) length, ChronoUnit.MICROS))
        : Wording.number(length);
  }
}
