package io.oddment.watch.check;

import io.oddment.core.monitor.Feedback;
import io.oddment.core.monitor.MonitorSettings;
import io.oddment.functions.monitor.Due;
import io.oddment.functions.monitor.Spellings;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the tasks need in order to judge a table.
 *
 * @param marks by segment, which is "" for a table that has none
 */
record Assignment(
    MonitorSettings settings,
    int columns,
    Spellings spellings,
    List<String> customNames,
    boolean isSnapshot,
    Map<String, List<Feedback.Mark>> marks,
    Periods periods)
    implements Serializable {
  /**
   * The periods that it concerns.
   *
   * @param usesHistory false for a table that starts anew
   * @param replaced the stored ones that were measured again
   * @param keepsColumns whether those keep the columns that they had
   * @param firstNew from there to the end, one without measures had no rows
   * @param firstWritten the first whose verdicts are stored
   * @param firstTracked the first whose flags make incidents
   */
  record Periods(
      boolean usesHistory,
      Set<Long> replaced,
      boolean keepsColumns,
      long firstNew,
      long firstWritten,
      long firstTracked,
      long end)
      implements Serializable {
    long firstJudged() {
      return Math.min(firstWritten, firstTracked);
    }
  }

  /** The first stored period that can bear on a verdict. */
  long firstNeeded(boolean isOfTable) {
    long firstFault =
        marks.values().stream()
            .flatMap(List::stream)
            .filter(mark -> mark.verdict() == Feedback.Verdict.FAULT)
            .mapToLong(Feedback.Mark::period)
            .min()
            .orElse(Long.MAX_VALUE);
    return new Due(settings.period(), periods.firstJudged(), null, firstFault)
        .firstNeeded(periods.firstJudged(), isOfTable);
  }
}
