package io.oddment.core.cause;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment that explains a change. A figure that is not defined is NaN.
 *
 * @param segment the conditions that all its rows meet; empty if everything moved alike
 * @param actual the segment's count, sum or ratio
 * @param expected the same in the baseline, as the mean of its periods
 * @param shareOfChange the part of the whole's change that is the segment's. It is negative for a
 *     segment that moved against the whole
 */
public record Cause(
    List<Condition> segment, double actual, double expected, double shareOfChange, String reason) {
  /** A dimension, and the value that it has. */
  public record Condition(String dimension, @Nullable String value) {}
}
