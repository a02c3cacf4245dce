package io.oddment.core.model;

import io.oddment.core.Scores;
import io.oddment.core.Status;
import io.oddment.core.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a detector adds. A number that SQL would give as NULL, or that the detector does
 * not have, is NaN; {@code clusterId} is then -1.
 */
public record Verdict(
    boolean isAnomaly,
    double score,
    Status status,
    @Nullable String reason,
    double expectedValue,
    double lowerBound,
    double upperBound,
    int clusterId,
    double clusterDistance,
    double threshold) {

  /** A row that has no value, or no model to judge it by. */
  public static Verdict unjudged(Status status) {
    return bare(false, Double.NaN, status, null);
  }

  /** An infinite value, which is an anomaly under any model or none. */
  public static Verdict infinite(String column, double value) {
    return bare(true, Scores.MAX, Status.OK, Wording.infinite(column, value));
  }

  private static Verdict bare(
      boolean isAnomaly, double score, Status status, @Nullable String reason) {
    return new Verdict(
        isAnomaly,
        score,
        status,
        reason,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        -1,
        Double.NaN,
        Double.NaN);
  }

  Verdict withBand(double expected, double lower, double upper) {
    return new Verdict(
        isAnomaly,
        score,
        status,
        reason,
        expected,
        lower,
        upper,
        clusterId,
        clusterDistance,
        threshold);
  }

  static Verdict judged(double score, @Nullable String reason) {
    return bare(reason != null, score, Status.OK, reason);
  }
}
