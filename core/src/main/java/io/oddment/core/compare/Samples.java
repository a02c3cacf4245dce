package io.oddment.core.compare;

import io.oddment.core.Scores;
import io.oddment.core.profile.Distance;
import io.oddment.core.profile.Measures;
import io.oddment.core.profile.Metric;
import io.oddment.core.profile.Traits;
import io.oddment.core.stats.Binomial;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The measures of one column, or of the table itself, on both sides. It says how far each metric
 * differs, in the way that the metric's {@link Traits} call for.
 *
 * @param levels the distance between the two sides' values, or their lengths for text. It is the
 *     evidence for a change in a level, such as a mean or a percentile
 */
record Samples(Measures now, double rowsNow, Measures before, double rowsBefore, Distance levels) {
  /** A change of a tenth in a count or a level matters. */
  private static final double TENTH = 0.1;

  /**
   * A change in a level counts only if this share of the values has moved, since a median can leap
   * from one value to the next when very few have.
   */
  private static final double LEAST_MOVED = 0.02;

  /** Distinct values may be counted in a sample, which holds at least about this many. */
  private static final double SAMPLED = 500;

  /** A part that a side lacks has a share of 0 there, if that side's parts are known. */
  static double valueIn(Measures measures, Metric metric, @Nullable String part) {
    return part == null || !measures.has(metric)
        ? measures.get(metric)
        : measures.details(metric).getOrDefault(part, 0.0);
  }

  SortedSet<String> parts(Metric metric) {
    SortedSet<String> parts = new TreeSet<>(now.details(metric).keySet());
    parts.addAll(before.details(metric).keySet());
    return parts;
  }

  long sizeNow(Metric metric) {
    return metric.traits().sample().size(now, rowsNow);
  }

  /** Nothing if the two values cannot be compared. */
  Optional<Gap> gap(Metric metric, double value, double baseline, double tolerance) {
    Traits traits = metric.traits();
    boolean followsSize = traits.isExplainedByLoad() || traits.isOfWholeRows();
    boolean isKeyInBaseline = traits.isRule() && baseline == 0 && rowsNow <= 2 * rowsBefore;
    if (Double.isNaN(value - baseline)
        || Math.min(sizeNow(metric), sizeBefore(metric)) < traits.leastSample()
        || (followsSize && !isKeyInBaseline && !areAlikeInSize())) {
      return Optional.empty();
    } else if (value == baseline) {
      return Optional.of(Gap.NONE);
    } else if (traits.scale().isShare()) {
      return Optional.of(ofShares(metric, value, baseline));
    } else if (traits.scale() == Metric.Scale.ARRIVALS) {
      // If one side has no rows, that is never put down to chance.
      double deviations =
          value * baseline == 0
              ? Scores.MAX
              : Math.abs(value - baseline) / Math.sqrt(value + baseline);
      return Optional.of(Gap.of(value - baseline, TENTH * baseline, deviations));
    } else if (followsSize) {
      double error = Math.sqrt(1 / Math.min(SAMPLED, value) + 1 / Math.min(SAMPLED, baseline));
      return Optional.of(
          Gap.of(value - baseline, TENTH * baseline, Math.abs(Math.log(value / baseline)) / error));
    }
    return Optional.of(ofLevels(traits, value, baseline, tolerance));
  }

  private long sizeBefore(Metric metric) {
    return metric.traits().sample().size(before, rowsBefore);
  }

  /**
   * Whether the numbers of rows are within a twentieth of each other. Repeats cannot be compared
   * otherwise, since more values repeat in a larger sample of the same table.
   */
  private boolean areAlikeInSize() {
    return Math.abs(rowsNow - rowsBefore) <= TENTH / 2 * rowsBefore;
  }

  /**
   * The gap between two shares. Its evidence is the likelihood ratio of two different shares
   * against one common share.
   */
  private Gap ofShares(Metric metric, double value, double baseline) {
    Traits traits = metric.traits();
    double pooled = pooled(value, (double) sizeNow(metric), baseline, (double) sizeBefore(metric));
    double most =
        traits.isOfWholeRows() || traits.isExplainedByLoad()
            ? SAMPLED / pooled
            : Double.POSITIVE_INFINITY;
    double first = Math.min(most, (double) sizeNow(metric));
    double second = Math.min(most, (double) sizeBefore(metric));
    pooled = pooled(value, first, baseline, second);
    double nats =
        first * Binomial.divergence(value, pooled) + second * Binomial.divergence(baseline, pooled);
    double matters =
        traits.isRule() && baseline == 0
            ? 0
            : traits.leastChangeOfShare(baseline, value > baseline);
    return Gap.of(value - baseline, matters, Math.sqrt(2 * Math.max(0, nats)));
  }

  private static double pooled(double one, double ofOne, double other, double ofOther) {
    return (one * ofOne + other * ofOther) / (ofOne + ofOther);
  }

  /**
   * The gap between two levels. Its evidence is that the values differ, since a level cannot differ
   * unless they do. A minimum or maximum is exempt from {@link #LEAST_MOVED}, because a few values
   * can move it.
   */
  private Gap ofLevels(Traits traits, double value, double baseline, double tolerance) {
    boolean isExtreme = traits.yardstick() == Metric.Yardstick.TEN_WIDE_RANGES;
    double width =
        isExtreme
            ? before.get(Metric.MAX) - before.get(Metric.MIN)
            : TENTH * (before.get(Metric.P95) - before.get(Metric.P05));
    double matters = Math.max(tolerance, TENTH * Math.abs(baseline));
    Gap gap =
        Gap.of(
            Scores.squarable(value) - Scores.squarable(baseline),
            width > matters ? width : matters,
            levels.deviations());
    return isExtreme || levels.size() >= LEAST_MOVED
        ? gap
        : new Gap(Math.min(gap.size(), TENTH), gap.deviations());
  }
}
