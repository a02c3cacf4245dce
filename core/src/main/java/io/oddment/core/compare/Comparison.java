package io.oddment.core.compare;

import io.oddment.core.Scores;
import io.oddment.core.Sensitivity;
import io.oddment.core.Wording;
import io.oddment.core.profile.ColumnProfile;
import io.oddment.core.profile.Distance;
import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Measures;
import io.oddment.core.profile.Metric;
import io.oddment.core.profile.Observed;
import io.oddment.core.profile.WatchedColumn;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/** Compares two tables. It flags what is both beyond chance and large enough to matter. */
public final class Comparison {
  /** One false alarm in 1,000 comparisons of two samples, shared among all the metrics. */
  private static final double CHANCE = 0.001;

  /** A column has about so many metrics, or a few more with its categories. */
  private static final int METRICS_PER_COLUMN = 20;

  /** Two distributions differ in a way that matters when a tenth of the values has moved. */
  private static final double DISTANCE_THAT_MATTERS = 0.1;

  private static final NormalDistribution GAUSSIAN = new NormalDistribution(null, 0, 1);

  /** The 5th and the 95th percentile of a Gaussian lie this many deviations apart. */
  private static final double DEVIATIONS_IN_BULK = 3.29;

  private final String nameOfBaseline;
  private final Sensitivity sensitivity;
  private final double tolerance;
  private final double deviations;
  private final List<Difference> differences = new ArrayList<>();

  private Comparison(
      String nameOfBaseline, int columns, Sensitivity sensitivity, double tolerance) {
    this.nameOfBaseline = nameOfBaseline;
    this.sensitivity = sensitivity;
    this.tolerance = tolerance;
    this.deviations =
        -GAUSSIAN.inverseCumulativeProbability(CHANCE / 2 / (METRICS_PER_COLUMN * (columns + 1)));
  }

  /** Compares two tables. Numbers that differ by no more than the tolerance count as equal. */
  public static List<Difference> of(
      Side now, Side before, Sensitivity sensitivity, double tolerance) {
    return new Comparison("the baseline", now.columns().size(), sensitivity, tolerance)
        .compare(now, before);
  }

  /**
   * Compares two snapshots of which only the measures are known, and not the distributions. It
   * leaves out the columns' types, and the metrics that cannot be judged.
   */
  public static List<Difference> ofSnapshots(
      Observed now, Observed before, Sensitivity sensitivity) {
    Comparison comparison =
        new Comparison("the last good snapshot", now.columns().size(), sensitivity, 0);
    comparison.compareMeasures(
        null,
        new Samples(now.table(), now.rows(), before.table(), before.rows(), Distance.UNKNOWN));
    now.columns()
        .forEach(
            (name, own) -> {
              Measures other = before.columns().get(name);
              if (other != null) {
                Distance levels = distanceOfMeans(own, other, Math.min(now.rows(), before.rows()));
                comparison.compareMeasures(
                    name, new Samples(own, now.rows(), other, before.rows(), levels));
              }
            });
    return comparison.differences.stream().filter(Difference::isJudged).toList();
  }

  /** Without the values, the evidence that they have moved is the z test of their means. */
  private static Distance distanceOfMeans(Measures now, Measures before, double rows) {
    double shift = Math.abs(now.get(Metric.MEAN) - before.get(Metric.MEAN));
    double deviation = (before.get(Metric.P95) - before.get(Metric.P05)) / DEVIATIONS_IN_BULK;
    double values = (double) Metric.Sample.VALUES.size(before, rows);
    return Double.isNaN(shift + deviation)
        ? Distance.UNKNOWN
        : new Distance(1, Scores.ratio(shift, deviation * Math.sqrt(2 / values)));
  }

  private List<Difference> compare(Side now, Side before) {
    Observed newer = now.profile().measure(now.columns());
    Observed older = before.profile().measure(before.columns());
    compareMeasures(
        null,
        new Samples(newer.table(), newer.rows(), older.table(), older.rows(), Distance.UNKNOWN));
    Map<String, Integer> unmatched = new LinkedHashMap<>();
    before.columns().forEach(column -> unmatched.put(column.name(), unmatched.size()));
    for (int i = 0; i < now.columns().size(); i++) {
      WatchedColumn column = now.columns().get(i);
      Integer match = unmatched.remove(column.name());
      compareTypes(
          column.name(), column.type(), match == null ? null : before.columns().get(match).type());
      if (match != null) {
        ColumnProfile own = now.profile().column(i);
        ColumnProfile other = before.profile().column(match);
        compareDistributions(column.name(), own.distanceTo(other));
        compareMeasures(
            column.name(),
            new Samples(
                newer.column(column.name()),
                newer.rows(),
                older.column(column.name()),
                older.rows(),
                own.distanceOfLevelsTo(other)));
      }
    }
    unmatched.forEach(
        (name, position) -> compareTypes(name, null, before.columns().get(position).type()));
    return differences;
  }

  private void compareTypes(String column, @Nullable String type, @Nullable String earlier) {
    String reason = null;
    if (type == null) {
      reason = column + " has gone; in the baseline it is a column of type " + earlier + ".";
    } else if (earlier == null) {
      reason = column + " is a new column of type " + type + ".";
    } else if (!type.equals(earlier)) {
      reason = column + " has the type " + type + "; in the baseline it has " + earlier + ".";
    }
    Difference.Name name =
        Difference.Name.of(
            new Measurement(column, Metric.PRESENT, type == null ? earlier : type, 1));
    differences.add(Difference.exact(name, earlier == null ? 0 : 1, type == null ? 0 : 1, reason));
  }

  private void compareDistributions(String column, Distance distance) {
    if (Double.isNaN(distance.size())) {
      return;
    }
    double score = score(new Gap(distance.size() / DISTANCE_THAT_MATTERS, distance.deviations()));
    String reason =
        score > sensitivity.bar()
            ? column
                + " is distributed otherwise than in the baseline: "
                + Wording.estimateBeside(100 * distance.size(), 0)
                + "% of its values have moved."
            : null;
    differences.add(
        new Difference(
            new Difference.Name(column, "distance", null, Metric.Kind.CONTENT),
            0,
            distance.size(),
            score,
            reason));
  }

  private void compareMeasures(@Nullable String column, Samples samples) {
    for (Metric metric : Metric.ALL) {
      // Skip hashes, which differ even between two samples of one table, and the metrics of
      // freshness, which need each row's time. Types are compared separately.
      if (!metric.traits().scale().hasSize() || metric.traits().kind() == Metric.Kind.FRESHNESS) {
        continue;
      }
      if (metric.traits().scale() == Metric.Scale.PARTS) {
        samples.parts(metric).forEach(part -> compareMetric(column, metric, part, samples));
      } else if (samples.now().has(metric) || samples.before().has(metric)) {
        compareMetric(column, metric, null, samples);
      }
    }
  }

  private void compareMetric(
      @Nullable String column, Metric metric, @Nullable String part, Samples samples) {
    Measurement measurement =
        new Measurement(column, metric, part, Samples.valueIn(samples.now(), metric, part));
    double baseline = Samples.valueIn(samples.before(), metric, part);
    double score =
        samples
            .gap(metric, measurement.value(), baseline, tolerance)
            .map(this::score)
            .orElse(Double.NaN);
    String reason =
        score > sensitivity.bar()
            ? measurement.describe("The table", baseline, samples.sizeNow(metric))
                + "; in "
                + nameOfBaseline
                + ", "
                + measurement.show(baseline)
                + "."
            : null;
    differences.add(
        new Difference(
            Difference.Name.of(measurement), baseline, measurement.value(), score, reason));
  }

  /**
   * The lesser of a gap's size and its evidence, each as a share of its limit. Evidence within
   * chance is scaled to below the bar of the highest sensitivity. So sensitivity changes only the
   * size that matters, and never flags a difference that chance explains.
   */
  private double score(Gap gap) {
    double sureness = gap.deviations() / deviations;
    return Scores.readable(
        Math.min(gap.size(), sureness > 1 ? sureness : sureness * Sensitivity.HIGH.bar()));
  }
}
