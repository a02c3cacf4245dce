package io.oddment.core.monitor;

import static java.util.Objects.requireNonNullElse;

import io.oddment.core.Sensitivity;
import io.oddment.core.calendar.Period;
import io.oddment.core.profile.Measures;
import io.oddment.core.profile.Metric;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The watches of one column's metrics, or of the table's own. */
final class ColumnWatch {
  private final @Nullable String column;
  private final Memory memory;
  private final Feedback feedback;
  private final Map<Metric, Guided> watches = new EnumMap<>(Metric.class);
  private final Map<String, Guided> customWatches = new HashMap<>();
  private final Labels labels;
  private final Ranges ranges;

  /** The column is null for the table's own metrics. */
  ColumnWatch(@Nullable String column, Period period, Feedback feedback) {
    this.column = column;
    this.memory = Memory.of(period, column == null);
    this.feedback = feedback;
    this.labels = new Labels(memory);
    this.ranges = new Ranges(memory);
  }

  Ranges ranges() {
    return ranges;
  }

  /**
   * Judges a period and learns from it.
   *
   * @param out null for a period of the history, whose findings are not wanted
   */
  void step(Occasion occasion, @Nullable List<Finding> out) {
    Measures measures = occasion.measures();
    int first = out == null ? 0 : out.size();
    for (Metric metric : Metric.ALL) {
      if (metric == Metric.CUSTOM) {
        for (String name : measures.details(metric).keySet()) {
          customWatches.computeIfAbsent(name, unused -> watchOf(metric, name)).step(occasion, out);
        }
      } else if (measures.has(metric) || (metric == Metric.PRESENT && column != null)) {
        watches.computeIfAbsent(metric, unused -> watchOf(metric, null)).step(occasion, out);
      }
    }
    if (out != null && column != null) {
      List<Finding> own = out.subList(first, out.size());
      if (own.stream().anyMatch(finding -> finding.score() > Sensitivity.HIGH.bar())
          && watches.values().stream().noneMatch(Guided::isInFault)
          && labels.isNoNews(occasion)) {
        own.replaceAll(
            finding ->
                finding.isJudged() && describesValues(finding)
                    ? Finding.excused(finding.measurement())
                    : finding);
      }
    }
    labels.learn(occasion);
    ranges.learn(occasion);
  }

  private static boolean describesValues(Finding finding) {
    Metric.Kind kind = finding.measurement().metric().traits().kind();
    return !finding.measurement().metric().traits().isRule()
        && (kind == Metric.Kind.CONTENT || kind == Metric.Kind.FRESHNESS);
  }

  private Guided watchOf(Metric metric, @Nullable String name) {
    return new Guided(
        Watch.of(metric, name, memory),
        feedback.on(column, metric, requireNonNullElse(name, metric.label())));
  }
}
