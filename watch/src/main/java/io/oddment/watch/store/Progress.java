package io.oddment.watch.store;

import io.oddment.core.calendar.Period;
import io.oddment.watch.source.TimeColumn;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How far a table has been checked, and under which settings.
 *
 * @param measuring the settings that decide what is measured, as text
 * @param judging those that decide how it is judged
 * @param first the first period with rows; null if none has had any
 * @param until the end of the last period that was checked
 * @param loads the periods that may be judged again
 * @param heeded how many of the ledger's acknowledgements the verdicts follow
 * @param unwatched the columns that are left out
 * @param rewatched the columns that a setting has added or left out, and from which period on
 */
public record Progress(
    Layout layout,
    Timing timing,
    String measuring,
    String judging,
    @Nullable LocalDateTime first,
    LocalDateTime until,
    List<Load> loads,
    int heeded,
    List<String> unwatched,
    Map<String, LocalDateTime> rewatched,
    boolean isLearning) {
  /**
   * What the stored periods and segments mean. Under another layout they are of no use.
   *
   * @param orderBy none for a snapshot
   */
  public record Layout(
      List<String> orderBy, Period period, List<String> groupBy, @Nullable LocalDateTime since) {}

  /**
   * How the time column was found.
   *
   * @param form null for a snapshot
   * @param isChosen false if the configuration decided
   */
  public record Timing(TimeColumn.@Nullable Form form, boolean isChosen, String note) {}

  /** A period's rows, and a hash of its measures. */
  public record Load(LocalDateTime period, long rows, long digest) {}

  public Progress after(List<Load> kept, boolean learning) {
    return new Progress(
        layout, timing, measuring, judging, first, until, kept, heeded, unwatched, rewatched,
        learning);
  }
}
