package io.oddment.watch.incident;

import static java.util.Objects.requireNonNullElse;

import io.oddment.core.calendar.Period;
import io.oddment.core.monitor.Feedback;
import io.oddment.core.monitor.Memory;
import io.oddment.core.profile.Metric;
import io.oddment.watch.store.Incident;
import io.oddment.watch.store.Progress;
import io.oddment.watch.store.Standing;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns what people have said of incidents into the feedback of {@code table_anomaly}. */
public final class Marks {
  /** The key of the marks that hold for every segment. No condition reads like it. */
  public static final String EVERY_SEGMENT = "*";

  private Marks() {}

  /** By segment, which is "" for a table that has none. Takes the first period to be judged. */
  public static Map<String, List<Feedback.Mark>> of(
      List<Standing> incidents, Progress progress, long firstJudged) {
    Period period = progress.layout().period();
    long oldest = firstJudged - Memory.of(period, true).horizon();
    Map<String, List<Feedback.Mark>> marks = new HashMap<>();
    for (Standing standing : incidents) {
      Incident incident = standing.incident();
      if (standing.verdict().isPresent() && period.numberOf(incident.last()) >= oldest) {
        for (Incident.Reach reach : incident.reach()) {
          marks
              .computeIfAbsent(
                  requireNonNullElse(reach.place().segment(), ""), unused -> new ArrayList<>())
              .addAll(of(incident, reach, standing.verdict().get(), period));
        }
      }
    }
    marks.put(
        EVERY_SEGMENT,
        progress.rewatched().entrySet().stream()
            .map(
                column ->
                    new Feedback.Mark(
                        period.numberOf(column.getValue()),
                        column.getKey(),
                        null,
                        Feedback.Verdict.NEW_NORMAL))
            .toList());
    return marks;
  }

  /** A one-off names each of its periods. The other verdicts hold from the first on. */
  private static List<Feedback.Mark> of(
      Incident incident, Incident.Reach reach, Feedback.Verdict verdict, Period period) {
    boolean isOneOff = verdict == Feedback.Verdict.ONE_OFF;
    String column = reach.place().column();
    // What is said of a column holds for all of it, and a one-off of the load for the whole table.
    boolean isWhole =
        column != null || (isOneOff && reach.metrics().contains(Metric.ROW_COUNT.label()));
    List<Feedback.Mark> marks = new ArrayList<>();
    for (LocalDateTime start :
        isOneOff
            ? incident.periods().stream().filter(reach::covers).toList()
            : List.of(reach.first())) {
      if (isWhole) {
        marks.add(new Feedback.Mark(period.numberOf(start), column, null, verdict));
      } else {
        reach
            .metrics()
            .forEach(
                metric ->
                    marks.add(new Feedback.Mark(period.numberOf(start), null, metric, verdict)));
      }
    }
    return marks;
  }
}
