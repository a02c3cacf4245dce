package io.oddment.core.compare;

import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import org.jspecify.annotations.Nullable;

/**
 * One metric of two tables, with its verdict. Numbers that it lacks are NaN.
 *
 * @param score the share of its limit that the difference uses at normal sensitivity
 * @param reason null unless it is flagged
 */
public record Difference(
    Name name, double baseline, double value, double score, @Nullable String reason) {
  /** The score of a difference that matters whatever its size. Every sensitivity flags it. */
  static final double CERTAIN = 2;

  /**
   * What was compared.
   *
   * @param column null for a metric of the table
   */
  public record Name(
      @Nullable String column, String metric, @Nullable String detail, Metric.Kind kind) {
    static Name of(Measurement measurement) {
      return new Name(
          measurement.column(),
          measurement.label(),
          measurement.shownDetail(),
          measurement.metric().traits().kind());
    }
  }

  /** A difference with no allowance for chance or size. It is flagged if there is a reason. */
  static Difference exact(Name name, double baseline, double value, @Nullable String reason) {
    return new Difference(name, baseline, value, reason == null ? 0 : CERTAIN, reason);
  }

  /** The value as a measurement. It throws unless the name is that of a {@link Metric}. */
  public Measurement measurement() {
    Metric metric = Metric.labelled(name.metric(), name.column() == null).orElseThrow();
    return new Measurement(name.column(), metric, name.detail(), value);
  }

  public boolean isJudged() {
    return !Double.isNaN(score);
  }
}
