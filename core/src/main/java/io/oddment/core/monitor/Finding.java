package io.oddment.core.monitor;

import io.oddment.core.Scores;
import io.oddment.core.Strengths;
import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One metric of one period, with its verdict. Numbers that it lacks are NaN.
 *
 * @param score the distance from the expected value, as a share of the limit at normal sensitivity
 * @param reason null unless it is an anomaly
 */
public record Finding(Measurement measurement, double score, Band band, @Nullable String reason)
    implements Serializable {
  /** The score of a yes-or-no change, such as a new column. Every sensitivity flags it. */
  public static final double CERTAIN = 2;

  /** The value that was expected, and the limits beyond which another is flagged. */
  public record Band(double expected, double lower, double upper) implements Serializable {
    static final Band NONE = at(Double.NaN);

    static Band at(double value) {
      return new Band(value, value, value);
    }
  }

  static Finding unjudged(Measurement measurement) {
    return new Finding(measurement, Double.NaN, Band.NONE, null);
  }

  /** A finding that passes whatever its value, as on a holiday that has not been seen before. */
  static Finding excused(Measurement measurement) {
    return new Finding(measurement, 0, Band.NONE, null);
  }

  /** A flagged yes-or-no change. */
  static Finding certain(Measurement measurement, double expected, String reason) {
    return new Finding(measurement, CERTAIN, Band.at(expected), reason);
  }

  /** A value that is just as expected. */
  static Finding exact(Measurement measurement) {
    return new Finding(measurement, 0, Band.at(measurement.value()), null);
  }

  public boolean isJudged() {
    return !Double.isNaN(score);
  }

  /** Whether the normal sensitivity flags it. */
  boolean isOff() {
    return score > 1;
  }

  /**
   * The share of its limit that the value uses, at the sensitivity and least change of the settings
   * that judged it; NaN if it was not judged.
   */
  public double strength(MonitorSettings settings) {
    if (!isJudged()) {
      return Double.NaN;
    }
    double strength = Scores.ratio(score, settings.bar());
    if (measurement.metric().traits().scale().hasSize() && !Double.isNaN(band.expected())) {
      double percent = settings.minChangePercent();
      strength =
          Math.min(
              strength, Strengths.ofLeastPercent(measurement.value(), band.expected(), percent));
    }
    return Strengths.agreeing(strength, reason != null);
  }

  /**
   * The kind of anomaly, or null if it is none. A period without rows is a fault of freshness and
   * not of volume, since its load has not come.
   */
  public Metric.@Nullable Kind kind() {
    if (reason == null) {
      return null;
    }
    Metric.Kind kind = measurement.metric().traits().kind();
    return kind == Metric.Kind.VOLUME && measurement.value() == 0 ? Metric.Kind.FRESHNESS : kind;
  }
}
