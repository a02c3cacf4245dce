package io.oddment.core.monitor;

import io.oddment.core.profile.Metric;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What people have said of one segment's periods. */
public final class Feedback implements Serializable {
  public static final Feedback NONE = new Feedback(List.of());
  private static final long serialVersionUID = 1;

  /**
   * What a person says of a period. Of two marks that are equally specific and cover the same
   * period and metric, the one whose verdict is declared later here wins.
   */
  public enum Verdict {
    /** The change is never learned, however long it lasts. */
    FAULT,
    /** The period is neither flagged nor learned from. */
    ONE_OFF,
    /** The values from that period on are the norm. */
    NEW_NORMAL
  }

  /**
   * One thing that a person said.
   *
   * @param column null for the table's own metrics
   * @param metric null for all the metrics of the column, or of the table
   */
  public record Mark(long period, @Nullable String column, @Nullable String metric, Verdict verdict)
      implements Serializable {
    /**
     * Whether this mark applies to a metric. Besides the metrics that it names, a mark on the
     * number of rows covers those that change with that number, such as distinct counts. A one-off
     * of the whole table, such as a sale, covers every column. A new normal of a column covers the
     * metrics of whole rows.
     */
    boolean covers(@Nullable String ofColumn, Metric of, String label) {
      boolean isNamed =
          Objects.equals(column, ofColumn) && (metric == null || metric.equals(label));
      boolean isOfLoad =
          column == null && (metric == null || metric.equals(Metric.ROW_COUNT.label()));
      return isNamed
          || (isOfLoad && of.traits().isExplainedByLoad() && !of.traits().isRule())
          || (verdict == Verdict.ONE_OFF && column == null && metric == null)
          || (verdict == Verdict.NEW_NORMAL && column != null && of.traits().isOfWholeRows());
    }
  }

  private final List<Mark> marks;

  public Feedback(List<Mark> marks) {
    this.marks = List.copyOf(marks);
  }

  /**
   * The verdicts on one metric, by period. A mark that names the metric overrules one that does
   * not.
   */
  NavigableMap<Long, Verdict> on(@Nullable String column, Metric metric, String label) {
    if (marks.isEmpty()) {
      return Collections.emptyNavigableMap();
    }
    NavigableMap<Long, Verdict> verdicts = new TreeMap<>();
    marks.stream()
        .filter(mark -> mark.covers(column, metric, label))
        .sorted(
            Comparator.comparing((Mark mark) -> mark.metric() != null)
                .thenComparing(mark -> mark.column() != null)
                .thenComparing(Mark::verdict))
        .forEach(mark -> verdicts.put(mark.period(), mark.verdict()));
    return verdicts;
  }
}
