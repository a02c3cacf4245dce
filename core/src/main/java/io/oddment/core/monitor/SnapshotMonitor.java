package io.oddment.core.monitor;

import io.oddment.core.Tolerance;
import io.oddment.core.compare.Comparison;
import io.oddment.core.compare.Difference;
import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import io.oddment.core.profile.Observed;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Judges a table that is measured whole in each period, which gives a snapshot. Until there are
 * enough snapshots for a {@link Monitor}, each is compared with the last one that passed, so the
 * way back from a fault is not flagged.
 */
public final class SnapshotMonitor implements PeriodJudge {
  /**
   * Metrics that are not judged, because a table that is kept up to date gains and loses keys, and
   * its times do not move with the day of the snapshot.
   */
  private static final List<Metric> MEANINGLESS =
      List.of(Metric.KEY_FINGERPRINT, Metric.MEDIAN_LAG_HOURS);

  private final MonitorSettings settings;
  private final Feedback feedback;
  private final Monitor monitor;
  private @Nullable Observed lastGood;
  private boolean isLearning = true;

  public SnapshotMonitor(MonitorSettings settings, int columns, Feedback feedback) {
    this.settings = settings;
    this.feedback = feedback;
    this.monitor = new Monitor(settings, columns).forSegment(feedback);
  }

  @Override
  public void replay(long period, Observed observed) {
    if (isLearning) {
      judge(period, observed);
    } else {
      monitor.replay(period, observed);
    }
  }

  @Override
  public List<Finding> judge(long period, Observed observed) {
    observed
        .columns()
        .values()
        .forEach(measures -> MEANINGLESS.forEach(metric -> measures.put(metric, Double.NaN)));
    List<Finding> findings = monitor.judge(period, observed);
    isLearning = monitor.isLearning();
    findings.set(0, allowingSmallChange(findings.get(0)));
    return isLearning ? compared(period, observed, findings) : findings;
  }

  @Override
  public boolean isLearning() {
    return isLearning;
  }

  /**
   * Excuses a small change in the number of rows. A table such as a list of products may gain or
   * lose a few, however long their number has been constant.
   */
  private static Finding allowingSmallChange(Finding rows) {
    double expected = rows.band().expected();
    boolean isSmall =
        Math.abs(rows.measurement().value() - expected)
            <= Metric.ROW_COUNT.traits().leastChange() * expected;
    return isSmall && rows.reason() != null ? Finding.excused(rows.measurement()) : rows;
  }

  private List<Finding> compared(long period, Observed observed, List<Finding> learning) {
    Map<Measurement, Finding> findings = new LinkedHashMap<>();
    learning.forEach(finding -> findings.put(finding.measurement(), finding));
    boolean passes = true;
    if (lastGood != null) {
      for (Difference difference :
          Comparison.ofSnapshots(observed, lastGood, settings.sensitivity())) {
        Measurement measurement = difference.measurement();
        Feedback.Verdict said =
            feedback
                .on(measurement.column(), measurement.metric(), measurement.label())
                .get(period);
        Finding finding = findingOf(difference);
        passes &= finding.reason() == null || said == Feedback.Verdict.NEW_NORMAL;
        findings.put(
            measurement,
            said == null || said == Feedback.Verdict.FAULT
                ? finding
                : Finding.excused(measurement));
      }
    }
    lastGood = passes ? observed : lastGood;
    return List.copyOf(findings.values());
  }

  private Finding findingOf(Difference difference) {
    boolean matters =
        Tolerance.ofPercent(settings.minChangePercent(), difference.baseline())
            .separates(difference.value(), difference.baseline());
    return new Finding(
        difference.measurement(),
        difference.score(),
        new Finding.Band(difference.baseline(), Double.NaN, Double.NaN),
        matters ? difference.reason() : null);
  }
}
