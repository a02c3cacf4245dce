package io.oddment.core.monitor;

import io.oddment.core.profile.Observed;
import java.util.List;

/** Takes the periods of one segment in order, and judges each by those before it. */
public interface PeriodJudge {
  /** Learns from the next period. */
  void replay(long period, Observed observed);

  /** Judges the next period, and learns from it. The first finding is on the number of rows. */
  List<Finding> judge(long period, Observed observed);

  /** Whether the period that it judged last came too early for the usual verdicts. */
  boolean isLearning();
}
