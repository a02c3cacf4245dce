package io.oddment.core.monitor;

import io.oddment.core.Scores;
import io.oddment.core.Strengths;
import org.jspecify.annotations.Nullable;

/**
 * One metric of one period, with its verdict. Numbers that it lacks are NaN.
 *
 * @param column null for a metric of the table
 * @param score the distance from the expected value, as a share of the limit at normal sensitivity
 * @param reason null unless it is an anomaly
 */
public record Finding(
    @Nullable String column,
    Metric metric,
    @Nullable String detail,
    double value,
    double score,
    @Nullable String reason,
    double expected,
    double lower,
    double upper) {
  static Finding unjudged(@Nullable String column, Measures.Key key, double value) {
    return new Finding(
        column,
        key.metric(),
        key.detail(),
        value,
        Double.NaN,
        null,
        Double.NaN,
        Double.NaN,
        Double.NaN);
  }

  public boolean isJudged() {
    return !Double.isNaN(score);
  }

  /** The share of its limit that it uses under the settings that judged it; NaN if none did. */
  public double strength(MonitorSettings settings) {
    if (!isJudged()) {
      return Double.NaN;
    }
    // A change of the schema has no size that a least change could hold back.
    double percent = metric == Metric.PRESENT ? 0 : settings.minChangePercent();
    return Strengths.agreeing(
        Math.min(
            Scores.ratio(score, settings.bar()),
            Strengths.ofLeastPercent(value, expected, percent)),
        reason != null);
  }

  /** Null unless it is an anomaly. */
  public Metric.@Nullable Kind kind() {
    return reason == null ? null : metric.kindAt(value);
  }
}
